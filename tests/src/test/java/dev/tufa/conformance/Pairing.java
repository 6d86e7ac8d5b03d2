package dev.tufa.conformance;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;

/** Pairs the items of two lists one to one, by augmenting paths, since an item may fit several. */
public final class Pairing<L, R> {
    private static final int FREE = -1;

    private final List<L> left;
    private final List<R> right;
    private final BiPredicate<L, R> fits;
    private final int[] partners;

    private Pairing(List<L> left, List<R> right, BiPredicate<L, R> fits) {
        this.left = left;
        this.right = right;
        this.fits = fits;
        this.partners = new int[right.size()];
        Arrays.fill(partners, FREE);
    }

    public static <L, R> boolean exists(List<L> left, List<R> right, BiPredicate<L, R> fits) {
        Pairing<L, R> pairing = new Pairing<>(left, right, fits);
        boolean paired = left.size() == right.size();
        for (int item = 0; paired && item < left.size(); item++) {
            paired = pairing.place(item, new BitSet());
        }
        return paired;
    }

    private boolean place(int item, BitSet visited) {
        for (int candidate = 0; candidate < right.size(); candidate++) {
            if (!visited.get(candidate) && fits.test(left.get(item), right.get(candidate))) {
                visited.set(candidate);
                if (partners[candidate] == FREE || place(partners[candidate], visited)) {
                    partners[candidate] = item;
                    return true;
                }
            }
        }
        return false;
    }
}
