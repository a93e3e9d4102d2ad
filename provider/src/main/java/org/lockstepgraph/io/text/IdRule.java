package org.lockstepgraph.io.text;

/** Makes an id of text. Internal. */
public interface IdRule {
    Object read(String text);

    default Object read(long number) {
        return read(Long.toString(number));
    }

    default Object read(Row row, int cell) {
        return read(row.id(cell));
    }
}
