package dev.tufa.runtime.tables;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.mapping.layout.NativeIds;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Identity;
import dev.tufa.value.Value;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RowListTest {
    @Test
    void packedRowsComeBackAsTheyWere() {
        List<Datum[]> rows = new RowList();
        IntStream.range(0, 80_000).forEach(index -> rows.add(row(index)));

        assertThat(rows).hasSize(80_000);
        for (int index = 0; index < rows.size(); index += 97) {
            assertThat(rows.get(index)).isEqualTo(row(index));
        }
    }

    private static Datum[] row(int index) {
        TypeId type = new TypeId(1 + index % 5);
        Datum text = new Datum.Attribute(type, Value.of("\uD83D\uDE00 " + index));
        return new Datum[] {
            Instances.withId(NativeIds.of(type, index)),
            new Datum.Instance(type, new Identity.Key(List.of(Value.of(index), Value.of(LocalDate.ofEpochDay(index))))),
            index % 2 == 0 ? null : text,
            new Datum.Plain(Value.of(BigDecimal.valueOf(index, 3))),
            new Datum.Items(List.of(new Datum.Plain(Value.of(index / 7.0)), new Datum.Plain(Value.of(index % 3 == 0)))),
            new Datum.Type(type)
        };
    }
}
