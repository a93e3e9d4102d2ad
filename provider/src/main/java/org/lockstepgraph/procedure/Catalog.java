package org.lockstepgraph.procedure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.lockstepgraph.algorithm.BuiltIn;
import org.lockstepgraph.analytics.Procedure;
import org.lockstepgraph.operation.InvalidCallException;
import org.lockstepgraph.operation.Spelling;

/** The algorithms that can be called: ours, and then those that the thread's class loader offers. Internal. */
public final class Catalog {
    private final Map<String, Algorithm> byName = new LinkedHashMap<>();

    public Catalog() {
        BuiltIn.all().forEach(this::add);
        try {
            ServiceLoader.load(Procedure.class).forEach(this::add);
        } catch (ServiceConfigurationError e) {
            throw new IllegalStateException("Cannot load a procedure: " + e.getMessage(), e);
        }
    }

    public List<Algorithm> all() {
        return List.copyOf(byName.values());
    }

    /** The algorithm of this name, with or without {@code lockstep.} before it. */
    public Algorithm named(String name) {
        String bare = name.replaceFirst("^lockstep\\.", "");
        Algorithm found = byName.get(bare);
        if (found == null) {
            throw new InvalidCallException(
                    "There is no algorithm '" + name + "'. " + Spelling.advice(bare, byName.keySet()));
        }
        return found;
    }

    private void add(Procedure procedure) {
        var algorithm = new Algorithm(procedure);
        String name = algorithm.signature().name();
        // Names with a dot are left to the other services, so a procedure can never replace one.
        boolean plain = name.matches("[A-Za-z]\\w*");
        if (!plain || byName.putIfAbsent(name, algorithm) != null) {
            throw new IllegalStateException("The procedure "
                    + procedure.getClass().getName() + " is named '" + name
                    + (plain ? "', as another is. Rename it." : "'. Use a letter, and then letters, digits or _."));
        }
    }
}
