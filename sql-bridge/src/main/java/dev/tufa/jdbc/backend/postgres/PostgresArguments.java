package dev.tufa.jdbc.backend.postgres;

import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.jdbc.bridge.text.StoredForm;
import dev.tufa.jdbc.bridge.text.ValueSql;
import dev.tufa.jdbc.bridge.typeql.GivenArguments;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.SqlType;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import java.util.Optional;

/** The arguments of a published PostgreSQL function, which its body refers to as {@code $1}, {@code $2} and so on. */
record PostgresArguments(SqlFlavour flavour) implements GivenArguments {
    @Override
    public Optional<String> value(int position, ValueType type, boolean list) {
        String argument = "$" + (position + 1);
        if (ValueSql.isStoredAsShown(type)) {
            return Optional.of(argument);
        } else if (list || !(type instanceof Primitive)) {
            return Optional.empty();
        }
        SqlType given = switch ((Primitive) type) {
            case DATE -> SqlType.DATE;
            case DATETIME -> SqlType.TIMESTAMP;
            case DATETIME_TZ -> SqlType.TIMESTAMP_WITH_TIME_ZONE;
            default -> SqlType.INTERVAL;
        };
        String name = given.name().replace('_', ' ');
        return Optional.of(flavour.values()
                .encoded("CAST(" + argument + " AS " + name + ")", new ColumnType.Mapped(given, name, 0, 6, true)));
    }

    @Override
    public String isInstance(int position, SqlTerm iid) {
        String argument = "$" + (position + 1);
        if (!(iid.form() instanceof StoredForm.NativeIid)) {
            return iid.equalTo(SqlTerm.of(argument));
        }
        return iid.stored().get(0) + " = CASE WHEN " + argument + " ~ '^0x[0-9a-f]{16}$' THEN CAST(CAST('x' || SUBSTR("
                + argument + ", 3) AS BIT(64)) AS BIGINT) END";
    }
}
