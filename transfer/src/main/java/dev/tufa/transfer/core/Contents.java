package dev.tufa.transfer.core;

import dev.tufa.api.Answer;
import dev.tufa.api.Answers;
import dev.tufa.api.GivenRows;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Row;
import dev.tufa.api.Transaction;
import dev.tufa.runtime.spi.Internals;
import dev.tufa.translator.schema.Capabilities;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a transaction's database can store, and the queries that read it for an export. */
public final class Contents {
    private final Transaction transaction;
    private final QueryOptions options;
    private final Schema schema;

    public Contents(Transaction transaction, QueryOptions options) {
        this.transaction = transaction;
        this.options = options;
        Internals internals = Internals.of(transaction);
        internals.begin(options);
        this.schema = internals.schema();
    }

    public Schema schema() {
        return schema;
    }

    /** The types that can have instances. */
    public List<TypeId> concreteTypes(Kind kind) {
        return schema.types(kind).stream()
                .filter(type -> !schema.isAbstract(type))
                .toList();
    }

    /** The attribute types, and then the roles, of which Tufa can store facts for an instance of exactly this type. */
    public List<TypeId> targets(TypeId holder) {
        return Stream.concat(
                        schema.owns().concreteTargets(holder).stream().filter(type -> !schema.isAbstract(type)),
                        schema.relates().concreteTargets(holder).stream().filter(this::isPlayed))
                .filter(target -> !schema.isMapped(holder, target))
                .toList();
    }

    /** Whether some type can have instances that play the role. */
    public boolean isPlayed(TypeId role) {
        return schema.plays().holders(role).stream()
                .anyMatch(player -> !schema.isAbstract(player) && schema.plays().isConcrete(player, role));
    }

    /** The pattern that binds {@code $x} to the instances of exactly this type. */
    public String instances(TypeId type) {
        return "$x isa! " + schema.label(type) + ";";
    }

    /** The pattern that binds a variable to each member of {@code $x}, or for an ordered target to the whole list. */
    public String members(TypeId holder, TypeId target, String variable) {
        String label = schema.label(target) + (schema.holding(target).isOrdered(holder, target) ? "[]" : "");
        return schema.kind(target) == Kind.ROLE
                ? "$x links! (" + label + ": $" + variable + ");"
                : "$x has! " + label + " $" + variable + ";";
    }

    /** Whether an instance has at most one member for the target, and that is no list. */
    public boolean isSingle(TypeId holder, TypeId target) {
        Capabilities capabilities = schema.holding(target);
        return !capabilities.isOrdered(holder, target)
                && capabilities.cardinality(holder, target).max() <= 1;
    }

    /** Streams the rows of a query. */
    public void forEach(String query, @Nullable GivenRows given, Consumer<Row> action) {
        try (Answers answers = transaction.query(query, given, options)) {
            for (Answer answer = answers.next(); answer != null; answer = answers.next()) {
                action.accept((Row) answer);
            }
        }
    }
}
