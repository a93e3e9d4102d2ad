package org.lockstepgraph.computer.bsp;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.computer.MessageScope;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.lockstepgraph.computer.element.Elements;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.traversal.Incident;

/** Messages that are sent along a vertex's edges: a {@link Channel} for each incident traversal in use. */
final class LocalMessages {
    private final Elements elements;

    /** By {@link Incident}, or by the traversal where that is more than a direction and labels. */
    private final Map<Object, Channel> sending = new HashMap<>();

    private List<Channel> arrived = List.of();

    LocalMessages(Elements elements) {
        this.elements = elements;
    }

    /** This superstep's channel for the scope. It builds the scope's traversal, so workers remember the answer. */
    synchronized Channel channel(MessageScope.Local<?> scope) {
        Traversal.Admin<Vertex, Edge> forward =
                scope.getIncidentTraversal().get().asAdmin();
        Incident incident = Incident.of(forward);
        // Steps are equal when their hash codes are, so their text must tell them apart too.
        Object key = incident != null ? incident : List.of(forward.toString(), forward);
        return sending.computeIfAbsent(
                key,
                unused -> new Channel(forward, incident, elements.snapshot().vertexCount()));
    }

    /** Makes this superstep's channels the ones to be read, in an order that does not depend on who sent first. */
    void endSuperstep(Job job) {
        arrived = sending.entrySet().stream()
                .sorted(Comparator.comparing(entry -> entry.getKey().toString()))
                .map(Map.Entry::getValue)
                .toList();
        sending.clear();
        arrived.forEach(channel -> channel.seal(elements, job));
    }

    List<Channel> arrived() {
        return arrived;
    }
}
