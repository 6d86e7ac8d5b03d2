package dev.tufa.jdbc.bridge.write;

import dev.tufa.jdbc.bridge.evaluate.Interval;
import dev.tufa.jdbc.bridge.function.DataType;
import dev.tufa.jdbc.bridge.function.Scalar;
import dev.tufa.jdbc.bridge.parse.Expression;
import dev.tufa.jdbc.bridge.parse.SqlText;
import dev.tufa.jdbc.bridge.parse.Window;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes the content of {@code OVER (...)}. */
record WindowWriter(ExpressionWriter expressions) {
    /** With {@code framed} false, the function ignores the frame, and not every backend allows one then. */
    String write(Window written, boolean framed, boolean needsOrder) {
        WriterContext context = expressions.context();
        Window window = resolved(written, 0);
        Window.Frame frame = framed ? window.frame() : null;
        StringJoiner text = new StringJoiner(" ");
        if (!window.partition().isEmpty()) {
            text.add(window.partition().stream()
                    .flatMap(key -> context.calls().equalityKey(expressions.typed(key)).term().stored().stream())
                    .collect(Collectors.joining(", ", "PARTITION BY ", "")));
        }
        // RANGE offsets are in the units of the decoded values, so the sort key must be decoded too.
        boolean measured = frame != null
                && frame.unit() == Window.Unit.RANGE
                && (frame.start().offset() != null || frame.end().offset() != null);
        List<Operand> keys = window.order().stream()
                .map(key -> expressions.typed(key.expression()))
                .map(key -> measured ? measurable(key) : key)
                .toList();
        if (!keys.isEmpty()) {
            text.add(IntStream.range(0, keys.size())
                    .mapToObj(index -> new SortKeys(context).item(window.order().get(index), keys.get(index)))
                    .collect(Collectors.joining(", ", "ORDER BY ", "")));
        } else if (needsOrder || (frame != null && frame.unit() != Window.Unit.ROWS)) {
            // Not every backend does without an order here. Under a constant one all rows are peers, as they are under
            // none.
            text.add("ORDER BY (1 = 1)");
        }
        if (frame != null) {
            if (measured && keys.size() != 1) {
                throw WriterContext.invalid("A RANGE with an offset needs exactly one item in ORDER BY.");
            }
            if (frame.exclusion() != null
                    && !frame.exclusion().equals("CURRENT ROW")
                    && window.order().stream()
                            .flatMap(key -> ExpressionWriter.parts(key.expression()))
                            .noneMatch(part -> part instanceof Expression.Name)) {
                throw SqlText.unsupported("EXCLUDE " + frame.exclusion() + " without a column in ORDER BY");
            }
            DataType key = measured ? keys.get(0).type() : Scalar.BIGINT;
            text.add(frame.unit() + " BETWEEN " + bound(frame.start(), key) + " AND " + bound(frame.end(), key));
            if (frame.exclusion() != null) {
                text.add("EXCLUDE " + frame.exclusion());
            }
        }
        return text.toString();
    }

    private Operand measurable(Operand key) {
        return key.type() == Scalar.DATE
                ? expressions.context().casts().to(key, Scalar.TIMESTAMP)
                : key.with(key.term().as(null));
    }

    private Window resolved(Window window, int depth) {
        String name = window.base();
        if (name == null) {
            return window;
        }
        Map<String, Window> named = expressions.scope().outputs().windows();
        if (!named.containsKey(name) || depth > named.size()) {
            throw WriterContext.invalid("Window '" + name + "' not found.");
        }
        Window base = resolved(named.get(name), depth + 1);
        return new Window(
                null,
                window.partition().isEmpty() ? base.partition() : window.partition(),
                window.order().isEmpty() ? base.order() : window.order(),
                window.frame() == null ? base.frame() : window.frame());
    }

    private String bound(Window.Bound bound, DataType key) {
        Expression offset = bound.offset();
        if (offset == null) {
            return bound.keywords();
        }
        WriterContext context = expressions.context();
        Operand distance = expressions
                .ungrouped()
                .as(
                        offset,
                        key.isInteger()
                                ? Scalar.BIGINT
                                : key == Scalar.REAL ? Scalar.DOUBLE : key.isNumber() ? key : Scalar.INTERVAL);
        Optional<String> sql = key.isNumber()
                ? Optional.of(distance.sql())
                : distance.fixed() instanceof Interval interval
                        ? context.functions().rangeOffset(interval, key)
                        : Optional.empty();
        return sql.orElseThrow(() -> context.unsupportedHere("this offset in a RANGE")) + " " + bound.keywords();
    }
}
