package org.lockstepgraph.cli;

import java.util.List;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.groovy.groovysh.Groovysh;
import org.apache.tinkerpop.gremlin.console.GremlinGroovysh;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.classgen.GeneratorContext;
import org.codehaus.groovy.control.CompilePhase;
import org.codehaus.groovy.control.CompilerConfiguration;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.control.customizers.CompilationCustomizer;

/**
 * Under {@code :remote console}, the Console runs each line itself before it sends it, to learn whether it is complete.
 * It counts on {@code g} being unknown here. Ours is bound, so a write for the server would also reach the local graph.
 * This empties such a line once it has been parsed.
 */
final class ConsoleRemoteLines extends CompilationCustomizer {
    private static final List<Class<?>> SHELLS = List.of(Groovysh.class, GremlinGroovysh.class);

    private ConsoleRemoteLines() {
        super(CompilePhase.CONVERSION);
    }

    static void keepFromRunningHere() {
        try {
            var shared =
                    (CompilerConfiguration) FieldUtils.readStaticField(GremlinGroovysh.class, "compilerConfig", true);
            shared.addCompilationCustomizers(new ConsoleRemoteLines());
        } catch (IllegalAccessException e) {
            throw new LinkageError("Cannot configure the Console's compiler", e);
        }
    }

    @Override
    public void call(SourceUnit source, GeneratorContext context, ClassNode type) {
        if (type.isScript() && isForTheServer()) {
            source.getAST().getStatementBlock().getStatements().clear();
        }
    }

    /** The Console's mode is private, but its shell passes a local line to its superclass, and compiles any other itself. */
    private static boolean isForTheServer() {
        return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.map(StackWalker.StackFrame::getDeclaringClass)
                        .filter(SHELLS::contains)
                        .limit(1)
                        .anyMatch(GremlinGroovysh.class::equals));
    }
}
