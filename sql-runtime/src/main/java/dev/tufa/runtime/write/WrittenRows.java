package dev.tufa.runtime.write;

import dev.tufa.runtime.mapped.MappedBuffer;
import dev.tufa.runtime.tables.RowList;
import dev.tufa.translator.typed.Datum;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;

/** The output of a write stage. Its last rows may hold new mapped instances without keys, and cannot be packed yet. */
final class WrittenRows extends AbstractList<Datum[]> {
    private final List<Datum[]> settled = new RowList();
    private final List<Datum[]> waiting = new ArrayList<>();

    /** Adds a row that holds no new mapped instance, after none that waits. */
    void addSettled(Datum[] row) {
        settled.add(row);
    }

    void addWaiting(Datum[] row) {
        waiting.add(row);
    }

    /** All the rows, with the keys that their instances have been given by now. */
    List<Datum[]> settle() {
        waiting.forEach(row -> settled.add(MappedBuffer.settled(row)));
        waiting.clear();
        return settled;
    }

    @Override
    public Datum[] get(int index) {
        return index < settled.size() ? settled.get(index) : waiting.get(index - settled.size());
    }

    @Override
    public int size() {
        return settled.size() + waiting.size();
    }
}
