package org.lockstepgraph.cli;

/**
 * Adds {@code jdk.incubator.vector} to the running JVM.
 *
 * <p>{@code --add-modules} would print a warning on every run, which nothing switches off. The JDK's own way to add a
 * module for an agent prints none, and the jar's manifest exports it to us. The module is then not in the boot layer,
 * so code that wants it asks for one of its classes.
 */
final class VectorModule {
    private VectorModule() {}

    static void load() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
        } catch (ReflectiveOperationException unavailable) {
            // Not started from the jar, or a JDK without the module: plain loops give the same answers.
        }
    }
}
