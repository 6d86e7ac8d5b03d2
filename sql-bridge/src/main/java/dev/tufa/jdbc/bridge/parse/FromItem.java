package dev.tufa.jdbc.bridge.parse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An item of a {@code FROM} clause. */
public sealed interface FromItem {
    record Table(List<String> name) implements FromItem {}

    record Derived(Query query, boolean lateral) implements FromItem {}

    record TableCall(Expression.Call call, boolean ordinality) implements FromItem {}

    /** An item under another name, perhaps with new names for its first columns. */
    record Aliased(FromItem item, String alias, List<String> columns) implements FromItem {}

    enum JoinKind {
        INNER,
        LEFT,
        RIGHT,
        FULL
    }

    record Join(
            JoinKind kind,
            FromItem left,
            FromItem right,
            boolean natural,
            List<String> using,
            @Nullable Expression on) implements FromItem {}
}
