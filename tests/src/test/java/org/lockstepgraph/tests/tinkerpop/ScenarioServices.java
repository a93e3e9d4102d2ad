package org.lockstepgraph.tests.tinkerpop;

import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.service.Service;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;

/** The two services that the {@code call()} scenarios expect, registered as a user would register them. */
final class ScenarioServices {
    private ScenarioServices() {}

    static void register(Graph graph) {
        graph.getServiceRegistry()
                .registerService(new Simple(
                        "tinker.search", Service.Type.Start, (none, parameters) -> search(graph, parameters)));
        graph.getServiceRegistry()
                .registerService(
                        new Simple("tinker.degree.centrality", Service.Type.Streaming, ScenarioServices::degree));
    }

    private static Iterator<?> search(Graph graph, Map<?, ?> parameters) {
        GraphTraversalSource g = graph.traversal();
        Object type = parameters.get("type");
        GraphTraversal<?, ?> owners =
                "Edge".equals(type) ? g.E() : "VertexProperty".equals(type) ? g.V().properties() : g.V();
        return owners.properties()
                .filter(found -> String.valueOf(found.get().value()).contains((String) parameters.get("search")));
    }

    private static Iterator<?> degree(Object vertex, Map<?, ?> parameters) {
        Direction direction = parameters.get("direction") instanceof Direction given ? given : Direction.IN;
        return IteratorUtils.of(IteratorUtils.count(((Vertex) vertex).edges(direction)));
    }

    @SuppressWarnings("unchecked")
    private record Simple(String name, Service.Type type, BiFunction<Object, Map<?, ?>, Iterator<?>> body)
            implements Service<Object, Object>, Service.ServiceFactory<Object, Object> {
        @Override
        public String getName() {
            return name;
        }

        @Override
        public Type getType() {
            return type;
        }

        @Override
        public Set<Type> getSupportedTypes() {
            return Set.of(type);
        }

        @Override
        public Service<Object, Object> createService(boolean isStart, Map parameters) {
            return this;
        }

        @Override
        public CloseableIterator<Object> execute(ServiceCallContext context, Map parameters) {
            return CloseableIterator.of((Iterator<Object>) body.apply(null, parameters));
        }

        @Override
        public CloseableIterator<Object> execute(
                ServiceCallContext context, Traverser.Admin<Object> in, Map parameters) {
            return CloseableIterator.of((Iterator<Object>) body.apply(in.get(), parameters));
        }

        @Override
        public void close() {}
    }
}
