package dev.tufa.transfer.core;

import dev.tufa.api.Concept;
import dev.tufa.api.GivenRows;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Row;
import dev.tufa.api.Transaction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The instances of one type that wait to be inserted, each with its attributes and players, so that its row is written
 * only once. One query serves them all: it has an optional variable for each kind of member seen so far.
 */
final class NewInstances {
    private static final int MOST_VARIABLES = 64;
    private static final int MOST_OF_ONE_KIND = 4;

    private final String type;
    private final List<Kind> variables = new ArrayList<>();
    private final Map<Kind, List<Integer>> positions = new HashMap<>();
    private final List<Integer> numbers = new ArrayList<>();
    private final List<@Nullable Object[]> rows = new ArrayList<>();

    /**
     * A kind of member.
     *
     * @param statement what gives {@code $x} such a member, with {@code %s} for it
     */
    record Kind(String givenType, String statement) {}

    NewInstances(String type) {
        this.type = type;
    }

    void start(int number) {
        numbers.add(number);
        rows.add(new Object[variables.size()]);
    }

    /** Gives the latest instance a member, unless no variable is left for it. */
    boolean offer(Kind kind, Object cell) {
        @Nullable Object[] row = rows.get(rows.size() - 1);
        List<Integer> own = positions.computeIfAbsent(kind, key -> new ArrayList<>());
        for (int position : own) {
            if (row[position] == null) {
                row[position] = cell;
                return true;
            }
        }
        if (own.size() == MOST_OF_ONE_KIND || variables.size() == MOST_VARIABLES) {
            return false;
        }
        own.add(variables.size());
        variables.add(kind);
        rows.set(rows.size() - 1, Arrays.copyOf(row, variables.size()));
        return offer(kind, cell);
    }

    /** Inserts the instances, and tells the iid of each number. */
    void insert(Transaction transaction, QueryOptions options, BiConsumer<Integer, String> made) {
        if (rows.isEmpty()) {
            return;
        }
        List<String> names = new ArrayList<>(List.of("number"));
        StringBuilder given = new StringBuilder("given $number: integer");
        StringBuilder insert = new StringBuilder("; insert $x isa " + type + ";");
        for (Kind kind : variables) {
            String name = "v" + names.size();
            names.add(name);
            given.append(", $")
                    .append(name)
                    .append(": ")
                    .append(kind.givenType())
                    .append('?');
            insert.append(" try { $x ")
                    .append(kind.statement().formatted("$" + name))
                    .append("; };");
        }
        GivenRows input = GivenRows.of(names);
        for (int index = 0; index < rows.size(); index++) {
            @Nullable Object[] cells = new Object[names.size()];
            cells[0] = numbers.get(index);
            System.arraycopy(rows.get(index), 0, cells, 1, rows.get(index).length);
            input.add(cells);
        }
        for (Row row :
                transaction.query(given + insert.toString(), input, options).rows()) {
            made.accept(
                    Objects.requireNonNull(row.get("number", Long.class)).intValue(),
                    ((Concept.Instance) Objects.requireNonNull(row.get("x"))).iid());
        }
        rows.clear();
        numbers.clear();
    }
}
