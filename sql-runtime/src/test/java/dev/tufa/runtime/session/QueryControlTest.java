package dev.tufa.runtime.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.api.Cancellation;
import dev.tufa.api.QueryOptions;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class QueryControlTest {
    private final Cancellation cancellation = Cancellation.create();
    private final QueryOptions options = QueryOptions.DEFAULT.withCancellation(cancellation);

    @Test
    void aCancelBeforeTheStartStopsTheQuery() {
        cancellation.cancel();

        assertThatThrownBy(new QueryControl(options)::check).hasMessage("The query was cancelled.");
    }

    @Test
    void aCancelInterruptsTheRunningStatementAndNoFinishedOne() {
        QueryControl control = new QueryControl(options);
        AtomicBoolean finishedInterrupted = new AtomicBoolean();
        AtomicBoolean runningInterrupted = new AtomicBoolean();
        control.enter(() -> finishedInterrupted.set(true));
        control.leave();
        control.enter(() -> runningInterrupted.set(true));

        cancellation.cancel();
        control.leave();

        assertThat(finishedInterrupted).isFalse();
        assertThat(runningInterrupted).isTrue();
    }

    @Test
    void aFinishedQueryIgnoresALaterCancel() {
        QueryControl control = new QueryControl(options);
        control.finish();

        cancellation.cancel();

        assertThat(control.isStopped()).isFalse();
    }
}
