package org.lockstepgraph.cli;

import groovy.lang.Binding;
import groovy.lang.GroovyShell;
import groovy.lang.MissingMethodException;
import groovy.lang.MissingPropertyException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.groovy.loaders.GremlinLoader;
import org.apache.tinkerpop.gremlin.jsr223.CoreImports;
import org.codehaus.groovy.ast.ClassCodeExpressionTransformer;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.GStringExpression;
import org.codehaus.groovy.ast.stmt.ExpressionStatement;
import org.codehaus.groovy.ast.stmt.Statement;
import org.codehaus.groovy.ast.tools.GeneralUtils;
import org.codehaus.groovy.classgen.GeneratorContext;
import org.codehaus.groovy.control.CompilePhase;
import org.codehaus.groovy.control.CompilerConfiguration;
import org.codehaus.groovy.control.MultipleCompilationErrorsException;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.control.customizers.CompilationCustomizer;
import org.codehaus.groovy.control.customizers.ImportCustomizer;
import org.codehaus.groovy.syntax.SyntaxException;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.script.GremlinScript;
import org.lockstepgraph.script.GremlinSyntaxException;

/** Runs a query that needs more of Groovy than {@link GremlinScript} reads, with the same imports and meaning. */
final class GroovyScript {
    private GroovyScript() {}

    /** The last statement's value. {@code refusal} says why the text is not plain Gremlin. */
    static @Nullable Object run(String text, Map<String, Object> bindings, GremlinSyntaxException refusal) {
        GremlinLoader.load();
        var configuration = new CompilerConfiguration()
                .addCompilationCustomizers(imports(), new FinishStatements(), new PlainStrings());
        try {
            return new GroovyShell(new Binding(new HashMap<>(bindings)), configuration).evaluate(text, "Query");
        } catch (MultipleCompilationErrorsException e) {
            SyntaxException first = e.getErrorCollector().getSyntaxError(0);
            throw first == null
                    ? e
                    : new GremlinSyntaxException(
                            first.getStartLine(), first.getStartColumn(), first.getOriginalMessage(), false);
        } catch (MissingMethodException e) {
            throw clearer(refusal, e, e.getMethod());
        } catch (MissingPropertyException e) {
            throw clearer(refusal, e, e.getProperty());
        } catch (AssertionError e) {
            throw new IllegalStateException(e);
        }
    }

    /** Where both stumbled on the same name, the refusal has its place and a suggestion. */
    private static RuntimeException clearer(GremlinSyntaxException refusal, RuntimeException missing, String name) {
        return String.valueOf(refusal.getMessage()).contains(": '" + name + "'") ? refusal : missing;
    }

    private static ImportCustomizer imports() {
        var imports = new ImportCustomizer();
        GremlinScript.importedClasses().forEach(type -> imports.addImport(type.getSimpleName(), type.getName()));
        CoreImports.getMethodImports()
                .forEach(method ->
                        imports.addStaticImport(method.getDeclaringClass().getName(), method.getName()));
        for (Enum<?> constant : CoreImports.getEnumImports()) {
            imports.addStaticImport(constant.getDeclaringClass().getName(), constant.name());
        }
        CoreImports.getFieldImports()
                .forEach(field ->
                        imports.addStaticImport(field.getDeclaringClass().getName(), field.getName()));
        return imports;
    }

    /** Makes {@code "v$i"} a String. Groovy's own class for it cannot be stored, and equals no String in a filter. */
    private static final class PlainStrings extends CompilationCustomizer {
        PlainStrings() {
            super(CompilePhase.CONVERSION);
        }

        @Override
        public void call(SourceUnit source, GeneratorContext context, ClassNode type) {
            new ClassCodeExpressionTransformer() {
                @Override
                protected SourceUnit getSourceUnit() {
                    return source;
                }

                @Override
                public @Nullable Expression transform(@Nullable Expression expression) {
                    if (expression instanceof ClosureExpression closure) {
                        closure.getCode().visit(this);
                    }
                    Expression inner = super.transform(expression);
                    return inner instanceof GStringExpression ? GeneralUtils.callX(inner, "toString") : inner;
                }
            }.visitClass(type);
        }
    }

    /** Passes each statement but the last, unless it assigns, to {@link GremlinScript#finish}. */
    private static final class FinishStatements extends CompilationCustomizer {
        FinishStatements() {
            super(CompilePhase.CONVERSION);
        }

        @Override
        public void call(SourceUnit source, GeneratorContext context, ClassNode type) {
            if (!type.isScript()) {
                return;
            }
            List<Statement> statements = source.getAST().getStatementBlock().getStatements();
            for (int i = 0; i < statements.size() - 1; i++) {
                if (statements.get(i) instanceof ExpressionStatement statement
                        && !(statement.getExpression() instanceof BinaryExpression)) {
                    statement.setExpression(GeneralUtils.callX(
                            ClassHelper.make(GremlinScript.class),
                            "finish",
                            GeneralUtils.args(statement.getExpression())));
                }
            }
        }
    }
}
