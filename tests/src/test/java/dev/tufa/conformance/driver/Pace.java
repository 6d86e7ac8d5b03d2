package dev.tufa.conformance.driver;

import com.google.common.base.Throwables;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Whether a step does its several things one after another or all at once. */
enum Pace {
    IN_TURN,
    IN_PARALLEL;

    /** Captures the words that choose a pace. */
    static final String WORDS = "( in parallel)?";

    static Pace of(@Nullable String words) {
        return words == null ? IN_TURN : IN_PARALLEL;
    }

    /** The results, in the order of the items. Parallel actions all end before a failure of one is thrown. */
    <T, R> List<R> map(List<T> items, Function<T, R> action) {
        if (this == IN_TURN) {
            return items.stream().map(action).toList();
        }
        List<CompletableFuture<R>> results = items.stream()
                .map(item -> CompletableFuture.supplyAsync(() -> action.apply(item), task -> new Thread(task).start()))
                .toList();
        try {
            CompletableFuture.allOf(results.toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (CompletionException failure) {
            Throwables.throwIfUnchecked(Objects.requireNonNull(failure.getCause()));
            throw failure;
        }
        return results.stream().map(CompletableFuture::join).toList();
    }

    <T> void forEach(List<T> items, Consumer<T> action) {
        map(items, item -> {
            action.accept(item);
            return item;
        });
    }
}
