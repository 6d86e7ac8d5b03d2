package dev.tufa.runtime.tables;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.mapping.layout.NativeIds;
import dev.tufa.translator.schema.TypeId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class IdsTest {
    @Test
    void visitsDistinctIdsInBoundedRunsOfOneType() {
        Ids ids = new Ids();
        ids.add(NativeIds.of(new TypeId(2), 1));
        for (int sequence = TableAccess.PAGE; sequence >= 0; sequence--) {
            ids.add(NativeIds.of(new TypeId(1), sequence));
            ids.add(NativeIds.of(new TypeId(1), sequence));
        }
        List<String> runs = new ArrayList<>();

        ids.forEachRun((type, run) -> runs.add(type.value() + ":" + run.length));

        assertThat(runs).containsExactly("1:" + TableAccess.PAGE, "1:1", "2:1");
    }

    @Test
    void truncationForgetsTheLatestIds() {
        Ids ids = new Ids();
        LongStream.of(9, 3, 5).forEach(ids::add);

        ids.truncate(2);

        assertThat(ids.sorted()).containsExactly(3, 9);
    }
}
