package dev.tufa.jdbc.bridge.text;

import static java.util.Objects.requireNonNull;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.calcite.scalar.MappedColumns;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.mapping.codec.Encoding;
import dev.tufa.mapping.codec.Iids;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.NativeIds;
import dev.tufa.mapping.layout.SqlType;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType.Primitive;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * A one-to-one encoding between the value that SQL users see and the columns that store it. For example, a date is
 * stored as a number of days. Two values in the same form are equal exactly when their stored columns are.
 */
public sealed interface StoredForm {
    /** The SQL that decodes the stored columns. It gives null when they are null. */
    String decode(List<String> stored);

    /** The number of stored columns. */
    default int width() {
        return 1;
    }

    /** Whether the stored column sorts as the value does. */
    default boolean keepsOrder() {
        return false;
    }

    /** A single-column form that Java code can also apply, to encode constants and decode results. */
    sealed interface Portable extends StoredForm {
        /** The type that users see. */
        JdbcType shownType();

        JdbcType storedType();

        /** Encodes a value. One that has no encoding, such as an unknown label, gives a value that no row holds. */
        Object encode(Object cell);

        /** Decodes a column's content, which is an object of {@link #storedType}. */
        Object read(Object stored);
    }

    /** The iid of an instance in Tufa's own tables, stored as a number. */
    record NativeIid(SqlFlavour flavour) implements Portable {
        @Override
        public String decode(List<String> stored) {
            return "('0x' || LPAD(" + flavour.hexOfInteger(stored.get(0)) + ", 16, '0'))";
        }

        @Override
        public boolean keepsOrder() {
            return true;
        }

        @Override
        public JdbcType shownType() {
            return JdbcType.VARCHAR;
        }

        @Override
        public JdbcType storedType() {
            return JdbcType.BIGINT;
        }

        @Override
        public Object encode(Object cell) {
            String iid = (String) cell;
            long id = NativeIds.parse(iid).orElse(0);
            return NativeIds.iid(id).equals(iid) ? id : 0L;
        }

        @Override
        public Object read(Object stored) {
            return NativeIds.iid((Long) stored);
        }
    }

    /** A date or a datetime in the form that {@link Encoding} gives it. */
    record Temporal(SqlFlavour flavour, Primitive type) implements Portable {
        @Override
        public String decode(List<String> stored) {
            return flavour.values().shown(stored.get(0), type);
        }

        @Override
        public boolean keepsOrder() {
            return true;
        }

        @Override
        public JdbcType shownType() {
            return JdbcType.of(type);
        }

        @Override
        public JdbcType storedType() {
            return type == Primitive.DATE ? JdbcType.BIGINT : JdbcType.DECIMAL.sized(22, 0);
        }

        @Override
        public Object encode(Object cell) {
            return Encoding.encode(cell instanceof LocalDate date ? Value.of(date) : Value.of((LocalDateTime) cell));
        }

        @Override
        public Object read(Object stored) {
            return Encoding.decode(type, stored).unwrap();
        }
    }

    /** Text that is stored as it is, and indexed by its {@link Dialect#indexedPrefix prefix}. */
    record IndexedText(Dialect dialect) implements StoredForm {
        @Override
        public String decode(List<String> stored) {
            return stored.get(0);
        }

        @Override
        public boolean keepsOrder() {
            return true;
        }

        /**
         * A comparison, as one of prefixes that the index can serve and a recheck.
         * {@code COALESCE} changes no value, and keeps the planner from counting the recheck as a second filter.
         *
         * @param implied writes the comparison that the prefixes of the operands must meet
         */
        public String indexed(String comparison, List<String> operands, Function<List<String>, String> implied) {
            return "("
                    + implied.apply(operands.stream()
                            .map(text -> dialect.indexedPrefix(text).orElseThrow())
                            .toList()) + " AND COALESCE(" + comparison + ", NULL))";
        }
    }

    /** Text that a mapped table stores as a {@code uuid}, an enum or a {@code char(n)}. */
    record MappedText(SqlFlavour flavour, ColumnType.Mapped type) implements StoredForm {
        /** The form of a column, if it has such a type and the backend's equality on it is that of the texts. */
        public static Optional<MappedText> of(SqlFlavour flavour, ColumnType column) {
            return column instanceof ColumnType.Mapped mapped
                            && mapped.exactEquality()
                            && EnumSet.of(SqlType.UUID, SqlType.ENUM, SqlType.CHAR)
                                    .contains(mapped.sqlType())
                    ? Optional.of(new MappedText(flavour, mapped))
                    : Optional.empty();
        }

        @Override
        public String decode(List<String> stored) {
            return "(" + MappedColumns.read(flavour.dialect().vocabulary(), stored.get(0), type, Primitive.STRING)
                    + ")";
        }

        /** The SQL for the stored value that decodes to a text. It gives null if there is none. */
        Optional<String> encode(String text) {
            return MappedColumns.withText(flavour.dialect().vocabulary(), type, text);
        }
    }

    /** The iid of a mapped row, stored as its key columns. */
    record MappedIid(SqlFlavour flavour, IdentityShape.Key key) implements StoredForm {
        @Override
        public String decode(List<String> stored) {
            StringJoiner parts = new StringJoiner(" || '00' || ", "('" + Iids.prefix(key) + "' || ", ")");
            for (int part = 0; part < stored.size(); part++) {
                parts.add(flavour.hexOfText(
                        flavour.values().text(stored.get(part), key.columns().get(part))));
            }
            return parts.toString();
        }

        @Override
        public int width() {
            return key.columns().size();
        }
    }

    /** A type's label, stored as the type's numeric id. */
    record Label(SqlFlavour flavour, Map<TypeId, String> labels) implements Portable {
        public static Label of(SqlFlavour flavour, Schema schema, Collection<TypeId> types) {
            Map<TypeId, String> labels = new TreeMap<>();
            types.forEach(type -> labels.put(type, schema.label(type)));
            return new Label(flavour, labels);
        }

        @Override
        public String decode(List<String> stored) {
            if (labels.isEmpty()) {
                return flavour.cast("NULL", JdbcType.VARCHAR);
            }
            StringBuilder cases = new StringBuilder("CASE ").append(stored.get(0));
            labels.forEach((type, label) -> cases.append(" WHEN " + type.value() + " THEN " + flavour.string(label)));
            return cases.append(" END").toString();
        }

        @Override
        public JdbcType shownType() {
            return JdbcType.VARCHAR;
        }

        @Override
        public JdbcType storedType() {
            return JdbcType.BIGINT;
        }

        @Override
        public Object encode(Object cell) {
            return labels.entrySet().stream()
                    .filter(entry -> entry.getValue().equals(cell))
                    .map(entry -> (long) entry.getKey().value())
                    .findFirst()
                    .orElse(0L);
        }

        @Override
        public Object read(Object stored) {
            return requireNonNull(labels.get(new TypeId(((Long) stored).intValue())));
        }
    }
}
