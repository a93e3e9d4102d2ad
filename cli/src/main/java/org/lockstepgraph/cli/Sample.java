package org.lockstepgraph.cli;

import java.util.Locale;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;

/** The graphs that come with TinkerPop. {@link #toString} gives the name that users type. */
enum Sample {
    AIR_ROUTES,
    MODERN,
    GRATEFUL_DEAD;

    Graph read() {
        return switch (this) {
            case AIR_ROUTES -> TinkerFactory.createAirRoutes();
            case MODERN -> TinkerFactory.createModern();
            case GRATEFUL_DEAD -> TinkerFactory.createGratefulDead();
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
