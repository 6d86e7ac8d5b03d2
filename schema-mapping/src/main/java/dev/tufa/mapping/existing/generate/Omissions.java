package dev.tufa.mapping.existing.generate;

import dev.tufa.mapping.existing.catalog.ForeignKey;
import dev.tufa.mapping.existing.catalog.NameSyntax;
import dev.tufa.mapping.existing.catalog.SqlColumn;
import dev.tufa.mapping.layout.Table;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** What a generated mapping leaves out, and why. */
final class Omissions {
    private final NameSyntax names;
    private final SortedSet<String> lines = new TreeSet<>();

    Omissions(NameSyntax names) {
        this.names = names;
    }

    void table(Table.Named table, String reason) {
        lines.add(names.write(table.qualifiedName()) + ": " + reason + ".");
    }

    void column(Table.Named table, SqlColumn column, String reason) {
        lines.add("%s.%s: %s.".formatted(names.write(table.qualifiedName()), names.write(column.name()), reason));
    }

    void foreignKey(Table.Named table, ForeignKey key, String reason) {
        lines.add("%s, the foreign key (%s) to %s: %s."
                .formatted(
                        names.write(table.qualifiedName()),
                        key.columns().stream().map(names::write).collect(Collectors.joining(", ")),
                        names.write(key.target().qualifiedName()),
                        reason));
    }

    SortedSet<String> lines() {
        return lines;
    }
}
