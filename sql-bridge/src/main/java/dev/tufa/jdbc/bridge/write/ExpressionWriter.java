package dev.tufa.jdbc.bridge.write;

import dev.tufa.calcite.dialect.Capability;
import dev.tufa.jdbc.bridge.function.DataType;
import dev.tufa.jdbc.bridge.function.FunctionTable;
import dev.tufa.jdbc.bridge.function.Overload;
import dev.tufa.jdbc.bridge.function.Scalar;
import dev.tufa.jdbc.bridge.parse.Expression;
import dev.tufa.jdbc.bridge.parse.Expression.Call;
import dev.tufa.jdbc.bridge.parse.Expression.Cast;
import dev.tufa.jdbc.bridge.parse.Expression.Form;
import dev.tufa.jdbc.bridge.parse.Expression.Name;
import dev.tufa.jdbc.bridge.parse.Expression.Numeral;
import dev.tufa.jdbc.bridge.parse.Expression.Quantified;
import dev.tufa.jdbc.bridge.parse.Expression.Quoted;
import dev.tufa.jdbc.bridge.parse.Expression.Subquery;
import dev.tufa.jdbc.bridge.parse.Expression.TypeName;
import dev.tufa.jdbc.bridge.parse.Query;
import dev.tufa.jdbc.bridge.parse.SqlText;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Types and writes the expressions of one clause. */
record ExpressionWriter(WriterContext context, Scope scope) {
    /** The functions that are called without parentheses. */
    private static final Set<String> NILADIC =
            Set.of("current_date", "current_time", "current_timestamp", "localtime", "localtimestamp", "pi");

    /** An expression and all those inside it, apart from those of subqueries. */
    static Stream<Expression> parts(Expression expression) {
        List<Expression> parts = new ArrayList<>(List.of(expression));
        for (int index = 0; index < parts.size(); index++) {
            parts.addAll(parts.get(index).children());
        }
        return parts.stream();
    }

    /** A writer for the operands of an aggregate. */
    ExpressionWriter ungrouped() {
        return new ExpressionWriter(context, scope.with((Grouping) null).withoutAliases());
    }

    /** Writes an expression. A quoted literal or a parameter is left for its context to type. */
    Operand operand(Expression expression) {
        Grouping grouping = scope.grouping();
        return context.at(expression, () -> {
            Operand operand = (grouping == null ? Optional.<Operand>empty() : grouping.nested(expression))
                    .orElseGet(() -> write(expression));
            context.checked(operand.term().stored().get(0));
            return operand;
        });
    }

    List<Operand> operands(List<Expression> expressions) {
        List<Operand> operands = new ArrayList<>();
        for (Expression expression : expressions) {
            operands.add(operand(expression));
        }
        return operands;
    }

    Operand typed(Expression expression) {
        return context.casts().typed(operand(expression));
    }

    Operand as(Expression expression, DataType type) {
        return context.at(expression, () -> context.casts().to(operand(expression), type));
    }

    String condition(Expression expression) {
        Operand operand = operand(expression);
        if (!operand.type().widensTo(Scalar.BOOLEAN)) {
            throw WriterContext.invalid("A condition must be a boolean, not of the type "
                            + operand.type().label() + ".")
                    .at(context.text().span(expression));
        }
        return context.casts().to(operand, Scalar.BOOLEAN).sql();
    }

    QuerySql subquery(Query query) {
        return new QueryWriter(context).query(query, scope.withoutAliases()).typed();
    }

    private Operand write(Expression expression) {
        Constants constants = context.constants();
        if (expression instanceof Quoted quoted) {
            return constants.quoted(quoted.text());
        } else if (expression instanceof Numeral numeral) {
            return constants.numeral(numeral.digits());
        } else if (expression instanceof Expression.Truth truth) {
            return Operand.constant(truth.value() ? "TRUE" : "FALSE", Scalar.BOOLEAN, truth.value());
        } else if (expression instanceof Expression.Parameter parameter) {
            return constants.untypedParameter(parameter.index());
        } else if (expression instanceof Cast cast) {
            return cast(cast);
        } else if (expression instanceof Call call) {
            return call(call);
        } else if (expression instanceof Form form) {
            return form(form);
        } else if (expression instanceof Quantified quantified) {
            return Operand.condition(new ConditionWriter(this).quantified(quantified));
        } else if (expression instanceof Subquery subquery) {
            return subquery(subquery);
        } else if (expression instanceof Expression.Star) {
            throw SqlText.unsupported("a whole row as a value");
        }
        return column(expression);
    }

    private Operand column(Expression name) {
        Optional<Scope.Found> found = scope.find(name);
        Optional<Operand> value = found.flatMap(place -> {
            Grouping grouping = place.scope().grouping();
            return grouping == null
                    ? Optional.of(place.column().value().get())
                    : grouping.column(place.column(), scope.own(name).isPresent());
        });
        return value.or(() -> scope.alias(name).map(new ExpressionWriter(context, scope.withoutAliases())::operand))
                .orElseGet(() -> {
                    if (found.isPresent()) {
                        throw WriterContext.invalid(
                                "Expression '" + found.get().column().name() + "' is not being grouped.");
                    }
                    return niladic((Name) name);
                });
    }

    private Operand niladic(Name name) {
        String written = String.join(".", name.parts());
        if (NILADIC.contains(written.toLowerCase(Locale.ROOT))) {
            return context.calls().call(written.toLowerCase(Locale.ROOT), List.of());
        } else if (scope.relation().qualifiedBy(name.parts()).isPresent()) {
            throw SqlText.unsupported("a whole row as a value");
        }
        throw WriterContext.invalid("Column '" + written + "' not found in any table.")
                .suggesting(
                        name.last(),
                        scope.names()
                                .filter(each -> !each.equalsIgnoreCase(name.last()))
                                .distinct()
                                .toList());
    }

    /** The items of an array take the type that the array is cast to. */
    private Operand cast(Cast cast) {
        TypeName type = cast.type();
        if (type.array()
                && cast.operand() instanceof Form array
                && array.kind() == Form.Kind.ARRAY
                && !array.operands().isEmpty()) {
            TypeName element = new TypeName(type.name(), type.sizes(), false);
            return array(operands(array.operands()).stream()
                    .map(item -> context.casts().explicit(item, element))
                    .toList());
        }
        return context.casts().explicit(operand(cast.operand()), type);
    }

    private Operand call(Call call) {
        Overload.Kind kind = FunctionTable.kind(call.name());
        if (ConditionWriter.COMPARISONS.contains(call.name()) && call.operands().size() == 2) {
            return Operand.condition(new ConditionWriter(this)
                    .comparison(
                            call.name(), call.operands().get(0), call.operands().get(1)));
        } else if (kind != Overload.Kind.SCALAR && kind != Overload.Kind.SET && kind != Overload.Kind.CAST) {
            return new AggregateWriter(this, call).write();
        } else if (!call.clauses().equals(Expression.Clauses.NONE)
                && !FunctionTable.named(call.name()).isEmpty()) {
            throw WriterContext.invalid("The function " + call.name() + " is not an aggregate or window function.");
        } else if (kind == Overload.Kind.SET) {
            return setInSelectList(call);
        }
        return context.calls().call(call.name(), operands(call.operands()));
    }

    private Operand setInSelectList(Call call) {
        Operand joined = scope.outputs().joined().get(call);
        if (joined != null) {
            return joined;
        } else if (!context.has(Capability.LATERAL)) {
            throw context.unsupportedHere("the function " + call.name() + " here")
                    .withHint("Call it in FROM.");
        } else if (FunctionTable.named(call.name()).get(0).results().size() > 1) {
            throw SqlText.unsupported("a whole row as a value").withHint("Call " + call.name() + " in FROM.");
        }
        return context.calls().call(call.name(), operands(call.operands()));
    }

    private Operand form(Form form) {
        Grouping grouping = scope.grouping();
        return switch (form.kind()) {
            case CASE, SIMPLE_CASE -> choice(form);
            case COALESCE -> {
                List<Operand> items = operands(form.operands());
                Typing typing = Casts.shared(items);
                yield new Operand(
                        SqlTerm.coalesce(context.casts().merged(items, typing.type()).stream()
                                .map(Operand::term)
                                .toList()),
                        typing.withNullable(
                                items.stream().allMatch(item -> item.typing().nullable())));
            }
            case NULLIF -> nullIf(operands(form.operands()));
            case ARRAY ->
                form.operands().isEmpty() ? context.constants().quoted("{}") : array(operands(form.operands()));
            case GROUPING -> {
                if (grouping == null) {
                    throw WriterContext.invalid("GROUPING can only be used after GROUP BY.");
                }
                yield grouping.mask(form.operands());
            }
            case ROW, ROLLUP, CUBE, GROUPING_SETS -> throw SqlText.unsupported("a row as a value");
            default -> Operand.condition(new ConditionWriter(this).form(form));
        };
    }

    private Operand array(List<Operand> items) {
        DataType element = Casts.shared(items).type();
        if (element instanceof DataType.ArrayOf) {
            throw SqlText.unsupported("arrays of arrays");
        }
        return Operand.of(
                context.casts().merged(items, element).stream()
                        .map(Operand::sql)
                        .collect(Collectors.joining(", ", "(ARRAY[", "])")),
                new DataType.ArrayOf(element));
    }

    /** The result has the type in which the first operand is compared. Integers are compared as they are. */
    private Operand nullIf(List<Operand> operands) {
        Typing typing = Casts.shared(operands);
        Operand first = operands.get(0);
        boolean asItIs = (first.type().isInteger() && typing.type().isInteger())
                || (first.type() == Scalar.REAL)
                || (!first.type().isUntyped() && Scalar.DATE.widensTo(typing.type()));
        Operand value = asItIs ? first : context.casts().to(first, typing.type());
        List<Operand> compared = context.casts().all(operands, typing.type());
        String sql = typing.type().isNumber() || typing.type() == Scalar.TEXT
                ? "NULLIF(" + value.sql() + ", " + compared.get(1).sql() + ")"
                : "CASE WHEN " + new Comparisons(context).compare("=", first, operands.get(1)) + " THEN NULL ELSE "
                        + value.sql() + " END";
        return new Operand(SqlTerm.of(sql), (asItIs ? first.typing() : typing).withNullable(true));
    }

    private Operand choice(Form form) {
        List<Expression> parts = form.operands();
        Operand subject = form.kind() == Form.Kind.SIMPLE_CASE ? typed(parts.get(0)) : null;
        List<String> conditions = new ArrayList<>();
        List<Operand> results = new ArrayList<>();
        for (int index = subject == null ? 0 : 1; index < parts.size() - 1; index += 2) {
            Expression test = parts.get(index);
            conditions.add(
                    subject == null
                            ? condition(test)
                            : new Comparisons(context)
                                    .among(Stream.concat(Stream.of(subject), operands(test.children()).stream())
                                            .toList()));
            results.add(operand(parts.get(index + 1)));
        }
        // PostgreSQL considers the type of ELSE first.
        results.add(0, operand(parts.get(parts.size() - 1)));
        Typing typing = Casts.shared(results);
        List<Operand> converted = context.casts().merged(results, typing.type());
        StringBuilder sql = new StringBuilder("CASE");
        for (int index = 0; index < conditions.size(); index++) {
            sql.append(" WHEN ")
                    .append(conditions.get(index))
                    .append(" THEN ")
                    .append(converted.get(index + 1).sql());
        }
        return new Operand(SqlTerm.of(sql + " ELSE " + converted.get(0).sql() + " END"), typing);
    }

    private Operand subquery(Subquery subquery) {
        QuerySql query = subquery(subquery.query());
        if (subquery.use() == Subquery.Use.EXISTS) {
            return Operand.condition("(EXISTS (" + query.sql() + "))");
        } else if (query.columns().size() != 1) {
            throw WriterContext.invalid("A subquery that stands for a value must have one column.");
        }
        if (subquery.use() == Subquery.Use.ARRAY
                && query.columns().get(0).typing().type() instanceof DataType.ArrayOf) {
            throw SqlText.unsupported("arrays of arrays");
        }
        QuerySql.Output column =
                query.columns().get(0).keeping(form -> form.width() == 1 && subquery.use() == Subquery.Use.VALUE);
        String sql = "(" + query.text().apply(List.of(column)) + ")";
        return subquery.use() == Subquery.Use.ARRAY
                ? Operand.of(
                        "(ARRAY" + sql + ")",
                        new DataType.ArrayOf(column.typing().type()))
                : new Operand(
                        new SqlTerm(List.of(sql), column.form()),
                        column.typing().withNullable(true));
    }
}
