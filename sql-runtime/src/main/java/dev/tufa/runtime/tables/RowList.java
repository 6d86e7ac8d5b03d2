package dev.tufa.runtime.tables;

import dev.tufa.runtime.spi.Cursor;
import dev.tufa.translator.typed.Datum;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;

/**
 * A list of rows that can only grow. Once it is long, it packs each full page of rows into bytes, at about a tenth of
 * their size as objects. Read it in order: only one packed page is unpacked at a time.
 */
public final class RowList extends AbstractList<Datum[]> {
    private static final int PAGE = 4096;

    /** So many pages stay as they are, since packing takes time. */
    private static final int LOOSE_PAGES = 16;

    private final List<Datum[]> loose = new ArrayList<>();
    private final List<byte[]> packed = new ArrayList<>();
    private final RowPacker packer = new RowPacker();
    private List<Datum[]> last = new ArrayList<>();
    private List<Datum[]> unpacked = List.of();
    private int unpackedPage = -1;

    /** All the rows of a cursor, which is then closed. */
    public static List<Datum[]> of(Cursor<Datum[]> cursor) {
        if (cursor.isInMemory()) {
            return cursor.drain();
        }
        try (cursor) {
            RowList rows = new RowList();
            for (Datum[] row = cursor.next(); row != null; row = cursor.next()) {
                rows.add(row);
            }
            return rows;
        }
    }

    @Override
    public boolean add(Datum[] row) {
        if (loose.size() < LOOSE_PAGES * PAGE) {
            return loose.add(row);
        }
        last.add(row);
        if (last.size() == PAGE) {
            packed.add(packer.pack(last));
            last = new ArrayList<>();
        }
        return true;
    }

    @Override
    public Datum[] get(int index) {
        if (index < loose.size()) {
            return loose.get(index);
        }
        int page = (index - loose.size()) / PAGE;
        if (page < packed.size() && page != unpackedPage) {
            unpacked = packer.unpack(packed.get(page));
            unpackedPage = page;
        }
        return (page == packed.size() ? last : unpacked).get((index - loose.size()) % PAGE);
    }

    @Override
    public int size() {
        return loose.size() + packed.size() * PAGE + last.size();
    }
}
