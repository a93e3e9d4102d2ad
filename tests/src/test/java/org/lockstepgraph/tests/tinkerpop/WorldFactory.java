package org.lockstepgraph.tests.tinkerpop;

import io.cucumber.core.backend.ObjectFactory;
import io.cucumber.java.AfterStep;
import org.apache.tinkerpop.gremlin.features.StepDefinition;

/**
 * Gives Cucumber the step definitions over one world. Each subclass must be listed in
 * {@code META-INF/services/io.cucumber.core.backend.ObjectFactory}.
 */
public abstract class WorldFactory implements ObjectFactory {
    public static final String FEATURES = "classpath:/org/apache/tinkerpop/gremlin/test/features";
    public static final String TINKERPOP_GLUE = "org.apache.tinkerpop.gremlin.features";
    public static final String OUR_GLUE = "org.lockstepgraph.tests.tinkerpop";

    private final LockstepWorld world;
    private StepDefinition steps;

    /** Lets the world commit what a step has written, so that the next step reads it from the store. */
    public record Hooks(LockstepWorld world) {
        @AfterStep
        public void afterStep() {
            world.afterEachStep();
        }
    }

    protected WorldFactory(LockstepWorld world) {
        this.world = world;
    }

    @Override
    public void start() {
        steps = new StepDefinition(world);
    }

    @Override
    public void stop() {}

    @Override
    public boolean addClass(Class<?> glue) {
        return true;
    }

    @Override
    public <G> G getInstance(Class<G> glue) {
        return glue.cast(glue == Hooks.class ? new Hooks(world) : steps);
    }
}
