package dev.tufa.runtime.read;

import java.util.Arrays;

/** An append-only list of {@code long}s, kept in pages so that growing never copies much. */
final class LongList {
    private static final int PAGE = 1 << 16;

    private long[][] pages = {new long[8]};
    private int size;

    void append(long number) {
        int page = size / PAGE;
        if (page == pages.length) {
            pages = Arrays.copyOf(pages, page + 1);
            pages[page] = new long[PAGE];
        } else if (size % PAGE == pages[page].length) {
            pages[page] = Arrays.copyOf(pages[page], 2 * size);
        }
        pages[page][size++ % PAGE] = number;
    }

    long get(int index) {
        return pages[index / PAGE][index % PAGE];
    }

    long footprint() {
        return (long) size * Long.BYTES;
    }
}
