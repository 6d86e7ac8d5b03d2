package dev.tufa.jdbc.bridge.parse;

import static java.util.Objects.requireNonNull;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.error.stop.Checkpoint;
import dev.tufa.jdbc.bridge.catalog.BridgeCatalog;
import dev.tufa.jdbc.bridge.catalog.BridgeColumn;
import dev.tufa.jdbc.bridge.catalog.BridgeTable;
import dev.tufa.jdbc.bridge.text.BridgeTypes;
import dev.tufa.jdbc.result.JdbcType;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.calcite.avatica.util.Casing;
import org.apache.calcite.config.CalciteConnectionConfig;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelProtoDataType;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.runtime.CalciteException;
import org.apache.calcite.schema.impl.AbstractSchema;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParseException;
import org.apache.calcite.sql.parser.SqlParser;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.parser.babel.SqlBabelParserImpl;
import org.apache.calcite.sql.type.SqlTypeFactoryImpl;
import org.apache.calcite.sql.validate.SqlConformance;
import org.apache.calcite.sql.validate.SqlConformanceEnum;
import org.apache.calcite.sql.validate.SqlDelegatingConformance;
import org.apache.calcite.sql.validate.SqlNameMatchers;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorCatalogReader;

/** Parses and validates SQL queries against one {@link BridgeCatalog}, with Calcite. */
public final class SqlFrontEnd {

    /** Lenient, but a column must still be grouped or aggregated, and one select item cannot name another. */
    private static final SqlConformance CONFORMANCE = new SqlDelegatingConformance(SqlConformanceEnum.BABEL) {
        @Override
        public boolean isNonStrictGroupBy() {
            return false;
        }

        @Override
        public SelectAliasLookup isSelectAlias() {
            return SelectAliasLookup.UNSUPPORTED;
        }
    };

    private static final Set<String> WRITE_WORDS = Set.of("insert", "update", "delete", "merge", "into");

    // Babel reserves few words, so labels such as 'year' and 'timestamp' need no quotes.
    private static final SqlParser.Config PARSER = SqlParser.config()
            .withParserFactory(SqlBabelParserImpl.FACTORY)
            .withConformance(SqlConformanceEnum.BABEL)
            .withUnquotedCasing(Casing.UNCHANGED)
            .withQuotedCasing(Casing.UNCHANGED)
            .withCaseSensitive(false)
            .withIdentifierMaxLength(Integer.MAX_VALUE);

    private static final SqlValidator.Config VALIDATOR = SqlValidator.Config.DEFAULT
            .withConformance(CONFORMANCE)
            .withIdentifierExpansion(true)
            .withCallRewrite(false);

    private static final Map<String, JdbcType> POSTGRES_TYPES = Map.of(
            "text",
            JdbcType.VARCHAR,
            "bool",
            JdbcType.BOOLEAN,
            "int2",
            JdbcType.BIGINT,
            "int4",
            JdbcType.BIGINT,
            "int8",
            JdbcType.BIGINT,
            "float4",
            JdbcType.DOUBLE,
            "float8",
            JdbcType.DOUBLE,
            "timestamptz",
            JdbcType.TIMESTAMP_WITH_TIME_ZONE);
    private static final Pattern NOT_FOUND = Pattern.compile("^(Object|Table|Column) '([^']*)' not found");

    private final BridgeCatalog catalog;
    private final CalciteSchema root = CalciteSchema.createRootSchema(false, false);
    private final List<List<String>> searchPath;

    public SqlFrontEnd(BridgeCatalog catalog, String sqlSchema) {
        this.catalog = catalog;
        this.searchPath = List.of(List.of(BridgeCatalog.CATALOG, sqlSchema), List.of(BridgeCatalog.CATALOG), List.of());
        POSTGRES_TYPES.forEach(
                (name, type) -> root.add(name, (RelProtoDataType) factory -> BridgeTypes.relational(type, factory)));
        CalciteSchema tables =
                root.add(BridgeCatalog.CATALOG, new AbstractSchema()).add(sqlSchema, new AbstractSchema());
        for (BridgeTable table : catalog.tables()) {
            tables.add(table.name(), new AbstractTable() {
                @Override
                public RelDataType getRowType(RelDataTypeFactory factory) {
                    return BridgeTypes.row(
                            table.columns().stream().map(BridgeColumn::asResult).toList(), factory);
                }
            });
        }
    }

    /** Checks a query. {@code queries} gives the signature of a TypeQL text, for {@code typeql(...)}. */
    public ValidatedQuery validate(SqlText text, Function<String, TableFunction.Signature> queries) {
        SqlNode parsed = parse(text);
        RelDataTypeFactory factory = new SqlTypeFactoryImpl(BridgeTypes.SYSTEM) {
            @Override
            public Charset getDefaultCharset() {
                return StandardCharsets.UTF_8;
            }
        };
        SqlValidatorCatalogReader reader = new CalciteCatalogReader(
                root,
                SqlNameMatchers.withCaseSensitive(false),
                searchPath,
                factory,
                CalciteConnectionConfig.DEFAULT) {};
        SqlValidator validator = new BridgeValidator(new BridgeOperators(catalog, queries), reader, factory, VALIDATOR);
        try {
            return new ValidatedQuery(
                    text, validator.validate(requireNonNull(parsed.accept(new NormaliseCalls(text)))), validator);
        } catch (CalciteContextException invalid) {
            throw explain(invalid, text);
        } catch (CalciteException invalid) {
            throw new TufaException(ErrorCode.INVALID_SQL_QUERY, invalid.getMessage() + ".", invalid);
        } catch (TufaException | Checkpoint.Stopped refusal) {
            throw refusal;
        } catch (RuntimeException | AssertionError unforeseen) {
            // Calcite parses more than it can validate.
            throw new TufaException(
                            ErrorCode.UNSUPPORTED_SQL, "The SQL bridge cannot check a query of this form.", unforeseen)
                    .withHint("Check the arguments of its functions, and give its parameters types with CAST.");
        }
    }

    private static SqlNode parse(SqlText text) {
        try {
            SqlNode parsed = SqlParser.create(text.forParser(), PARSER).parseQuery();
            if (!parsed.isA(SqlKind.QUERY)) {
                throw SqlText.readOnly();
            }
            return parsed;
        } catch (SqlParseException malformed) {
            if (malformed.getCause() instanceof StackOverflowError) {
                throw SqlText.tooDeep();
            }
            Span span = text.span(malformed.getPos());
            if (WRITE_WORDS.contains(span.text().toLowerCase(Locale.ROOT))) {
                throw SqlText.readOnly().at(span);
            }
            throw new TufaException(ErrorCode.INVALID_SQL, describe(malformed, span), malformed)
                    .at(span)
                    .withHint("A name that is a keyword of SQL, such as \"end\", needs double quotes.");
        }
    }

    private static String describe(SqlParseException malformed, Span span) {
        String first =
                String.valueOf(malformed.getMessage()).lines().findFirst().orElse("");
        if (malformed.getCause() instanceof CalciteException) {
            return first + ".";
        }
        return first.contains("<EOF>")
                ? "The SQL query ends too early."
                : "The SQL cannot be read from '" + span.text() + "' on.";
    }

    private TufaException explain(CalciteContextException invalid, SqlText text) {
        String message = String.valueOf(
                Objects.requireNonNullElse(invalid.getCause(), invalid).getMessage());
        SqlParserPos position = new SqlParserPos(
                invalid.getPosLine(), invalid.getPosColumn(), invalid.getEndPosLine(), invalid.getEndPosColumn());
        TufaException error =
                new TufaException(ErrorCode.INVALID_SQL_QUERY, message + ".", invalid).at(text.span(position));
        Matcher missing = NOT_FOUND.matcher(message);
        if (!missing.find()) {
            return error;
        }
        Stream<String> names = missing.group(1).equals("Column")
                ? catalog.tables().stream()
                        .flatMap(table -> table.columns().stream())
                        .map(BridgeColumn::name)
                : catalog.tables().stream().map(BridgeTable::name);
        return error.suggesting(
                missing.group(2),
                names.filter(name -> !name.equalsIgnoreCase(missing.group(2)))
                        .distinct()
                        .toList());
    }
}
