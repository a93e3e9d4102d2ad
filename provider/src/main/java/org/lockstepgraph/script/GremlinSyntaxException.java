package org.lockstepgraph.script;

/** A text is not Gremlin that {@link GremlinScript} can read. Internal. */
public final class GremlinSyntaxException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final boolean mayBeGroovy;

    public GremlinSyntaxException(int line, int column, String fault, boolean mayBeGroovy) {
        super("Gremlin error at line " + line + ", column " + column + ": " + fault);
        this.mayBeGroovy = mayBeGroovy;
    }

    /** Whether full Groovy might accept the text, as it would a closure, an operator or a method of a list. */
    public boolean mayBeGroovy() {
        return mayBeGroovy;
    }
}
