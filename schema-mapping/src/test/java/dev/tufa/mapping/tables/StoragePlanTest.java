package dev.tufa.mapping.tables;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.migration.PlanChange;
import dev.tufa.syntax.QueryParser;
import dev.tufa.syntax.tree.Query;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.change.SchemaChanges;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class StoragePlanTest {
    private static final StoragePlan NOTHING =
            StoragePlan.restore("", StoragePlan.FORMAT, Schema.EMPTY, Layout.NONE, "db");

    private static StoragePlan after(StoragePlan plan, String query) {
        Schema next = SchemaChanges.apply(plan.schema(), (Query.SchemaQuery) QueryParser.parse(query));
        return plan.successor(next, Layout.NONE, Set.of(), Set.of());
    }

    /** Each table with its columns; {@code *} marks an indexed one and {@code !} a unique one. */
    private static List<String> outline(StoragePlan plan) {
        return plan.tables().stream()
                .filter(table -> !table.key().equals("overflow"))
                .map(table -> table.columns().stream()
                        .map(column -> column.name()
                                + table.indexes().stream()
                                        .filter(index -> index.first().equals(column))
                                        .map(index -> index.unique() ? "!" : "*")
                                        .collect(Collectors.joining()))
                        .collect(Collectors.joining(" ", table.name() + ": ", "")))
                .toList();
    }

    @Test
    void singleValuesAreColumnsAndManyAreSideTables() {
        StoragePlan plan = after(NOTHING, """
        define
        attribute email, value string; attribute tag @independent, value string; attribute step, value string;
        attribute active, value boolean; attribute bio @meta("index", "off"), value string;
        entity person, owns email @key, owns tag @card(0..), owns step[], owns active, plays friendship:friend;
        entity student sub person, owns bio;
        relation friendship, relates friend @card(2);
        relation rivalry sub friendship, relates rival as friend;
        """);
        assertThat(outline(plan))
                .containsExactly(
                        "person: id version email! active bio",
                        "friendship: id version friend* friend_2*",
                        "rivalry: id version rival*",
                        "person_tag: owner* value*",
                        "person_step: owner* position value*",
                        "tag: value*");
    }

    @Test
    void aKeyHasAColumnOfItsOwnOrElseClaims() {
        StoragePlan plan = after(NOTHING, """
        define
        attribute name, value string; attribute code @abstract, value string; attribute a sub code; attribute b sub code;
        entity thing @abstract, owns code @unique;
        entity shop sub thing, owns name @key, owns a;
        entity item sub thing, owns name, owns b;
        """);
        assertThat(outline(plan))
                .containsExactly(
                        "thing: id version name! a* name_2* b*", "thing_code_claims: digest_high digest_low holder*");
    }

    @Test
    void namesSurviveRenamesAndAwkwardLabels() {
        String longLabel = "x".repeat(80);
        StoragePlan plan = after(
                NOTHING,
                "define attribute id, value integer; entity Cat owns id; entity cat; entity 猫;"
                        + " entity tufa-catalog; entity " + longLabel + "1; entity " + longLabel + "2;");
        assertThat(outline(plan))
                .containsExactly(
                        "cat: id version id_2*",
                        "cat_2: id version",
                        "unnamed: id version",
                        "t_tufa_catalog: id version",
                        "x".repeat(48) + ": id version",
                        "x".repeat(48) + "_2: id version");
        StoragePlan renamed = after(after(plan, "redefine Cat label dog;"), "redefine id label tag;");
        assertThat(renamed.tables()).isEqualTo(plan.tables());
        assertThat(StoragePlan.restore(renamed.catalog(), StoragePlan.FORMAT, renamed.schema(), Layout.NONE, "db")
                        .tables())
                .isEqualTo(plan.tables());
    }

    @Test
    void aDroppedTablesNameIsNotGivenAgain() {
        StoragePlan plan = after(after(after(NOTHING, "define entity cat;"), "undefine cat;"), "define entity cat;");
        assertThat(outline(plan)).containsExactly("cat_2: id version");
    }

    @Test
    void aNewSubtypeWithoutColumnsChangesNoTable() {
        StoragePlan plan = after(NOTHING, "define attribute name, value string; entity cat owns name @key;");
        PlanChange change = new PlanChange(plan, after(plan, "define entity kitten sub cat;"), Set.of());
        assertThat(change.unusable()).isEmpty();
        assertThat(change.alterations()).isEmpty();
        assertThat(change.created()).isEmpty();
    }
}
