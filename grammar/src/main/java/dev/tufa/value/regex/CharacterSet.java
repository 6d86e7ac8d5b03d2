package dev.tufa.value.regex;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * A set of code points.
 *
 * @param ranges in order, neither overlapping nor touching
 */
record CharacterSet(List<Range> ranges) {
    static final CharacterSet NONE = new CharacterSet(List.of());
    static final CharacterSet ALL = range(0, Character.MAX_CODE_POINT);

    /** The code points that a string can hold. */
    static final CharacterSet TEXT =
            range(1, Character.MAX_CODE_POINT).minus(range(Character.MIN_SURROGATE, Character.MAX_SURROGATE));

    /** Both ends are included. */
    record Range(int first, int last) {}

    static CharacterSet of(int codePoint) {
        return range(codePoint, codePoint);
    }

    static CharacterSet range(int first, int last) {
        return new CharacterSet(List.of(new Range(first, last)));
    }

    static CharacterSet merging(List<Range> unordered) {
        List<Range> sorted = new ArrayList<>(unordered);
        sorted.sort(Comparator.comparingInt(Range::first));
        List<Range> merged = new ArrayList<>();
        for (Range next : sorted) {
            int end = merged.size() - 1;
            if (end >= 0 && next.first() <= merged.get(end).last() + 1) {
                Range previous = merged.get(end);
                merged.set(end, new Range(previous.first(), Math.max(previous.last(), next.last())));
            } else {
                merged.add(next);
            }
        }
        return new CharacterSet(List.copyOf(merged));
    }

    static CharacterSet where(IntPredicate test) {
        List<Range> ranges = new ArrayList<>();
        int first = -1;
        for (int codePoint = 0; codePoint <= Character.MAX_CODE_POINT + 1; codePoint++) {
            boolean member = codePoint <= Character.MAX_CODE_POINT && test.test(codePoint);
            if (member && first < 0) {
                first = codePoint;
            } else if (!member && first >= 0) {
                ranges.add(new Range(first, codePoint - 1));
                first = -1;
            }
        }
        return new CharacterSet(List.copyOf(ranges));
    }

    boolean isEmpty() {
        return ranges.isEmpty();
    }

    boolean contains(int codePoint) {
        int low = 0;
        int high = ranges.size() - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            if (codePoint < ranges.get(middle).first()) {
                high = middle - 1;
            } else if (codePoint > ranges.get(middle).last()) {
                low = middle + 1;
            } else {
                return true;
            }
        }
        return false;
    }

    CharacterSet union(CharacterSet other) {
        List<Range> both = new ArrayList<>(ranges);
        both.addAll(other.ranges);
        return merging(both);
    }

    CharacterSet complement() {
        List<Range> gaps = new ArrayList<>();
        int next = 0;
        for (Range range : ranges) {
            if (range.first() > next) {
                gaps.add(new Range(next, range.first() - 1));
            }
            next = range.last() + 1;
        }
        if (next <= Character.MAX_CODE_POINT) {
            gaps.add(new Range(next, Character.MAX_CODE_POINT));
        }
        return new CharacterSet(List.copyOf(gaps));
    }

    CharacterSet minus(CharacterSet other) {
        return complement().union(other).complement();
    }

    CharacterSet intersection(CharacterSet other) {
        return minus(other.complement());
    }
}
