package org.lockstepgraph.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.util.Iterator;
import org.apache.tinkerpop.gremlin.structure.Graph;

/** How results are printed. Internal. */
public enum Format {
    TABLE,
    JSON,
    CSV;

    /** Writes every result. The graph supplies the properties of elements that arrive as references. */
    public void write(Iterator<?> results, Graph graph, Writer out) throws IOException {
        var fields = new Fields(graph);
        switch (this) {
            case TABLE -> new TableWriter(fields, out).write(results);
            case JSON -> new JsonWriter(fields, out).write(results);
            case CSV -> new CsvWriter(fields, out).write(results);
        }
    }
}
