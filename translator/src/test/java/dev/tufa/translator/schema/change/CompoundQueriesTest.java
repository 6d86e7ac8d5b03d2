package dev.tufa.translator.schema.change;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.error.ErrorCategory;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.QueryParser;
import dev.tufa.syntax.tree.Query;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.text.SchemaPrinter;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Whatever states its clauses pass through, a query is refused with a user's error, or leaves a schema that one {@code define} could. */
class CompoundQueriesTest {
    private static final int QUERIES = Integer.getInteger("tufa.compound.queries", 2_000);
    private static final Schema START = SchemaChanges.read("""
   define struct s: n value integer; attribute top @abstract, value s; attribute low sub top; attribute a value string @regex("a");
   attribute b sub a; entity p, owns a @unique, owns b @values("a"), owns low, plays r:x; entity q sub p, owns a @card(1);
   relation r, relates x, relates w; relation t sub r, relates y as x; relation u sub t;
   """);
    private static final List<String> CLAUSES = List.of("""
   undefine top;|undefine low;|undefine a;|undefine p;|undefine r;|undefine t;|undefine struct s;|undefine sub r from t;
   undefine sub t from u;|undefine sub top from low;|undefine sub a from b;|undefine sub p from q;|undefine value string from a;
   undefine value s from top;|undefine relates x from r;|undefine relates w from r;|undefine as x from t relates y;
   undefine owns a from p;|undefine @regex from a value string;
   redefine a value double;|redefine top value integer;|redefine u sub r;|redefine b sub top;|redefine low sub a;|redefine r:x label y;
   redefine t:y label w;|redefine r relates x[];|redefine r relates w[];|redefine p owns a[];|redefine t relates y as w;|redefine a label s;
   redefine struct s: n value string;|define struct a: n value s;|define entity s;|define relation r relates x;|define relation t sub r;
   define entity p;|define u sub r;|define u relates z as y;|define u relates w @card(1);|define u relates x;|define t relates x;
   define attribute a value integer;|define a value double;|define low value string;|define b value integer;|define p owns low @range(0..1);
   define p owns low @key;|define q plays t:y;|define r:w alias r:y;|define r sub u;|define r relates z; u relates z @card(1);
   """.strip().split("[|\\n]"));

    @Test
    void randomClauses() {
        Random random = new Random(Long.getLong("tufa.seed", 1));
        int accepted = 0;
        for (int count = 0; count < QUERIES; count++) {
            String query = random.ints(2 + random.nextInt(4), 0, CLAUSES.size())
                    .mapToObj(CLAUSES::get)
                    .collect(Collectors.joining(" "));
            try {
                accepted += check(query) ? 1 : 0;
            } catch (RuntimeException | AssertionError failure) {
                throw new AssertionError(query, failure);
            }
        }
        assertThat(accepted).isGreaterThan(QUERIES / 100);
    }

    @Test
    void aSubtypeInheritsNoStructFromAnUndefinedType() {
        assertThat(check("undefine top; undefine struct s; define p owns low @key;"))
                .isFalse();
    }

    private static boolean check(String query) {
        Schema changed;
        try {
            changed = SchemaChanges.commit(SchemaChanges.apply(START, (Query.SchemaQuery) QueryParser.parse(query)));
        } catch (TufaException refused) {
            assertThat(refused.category()).isNotIn(ErrorCategory.INTERNAL, ErrorCategory.SYNTAX);
            return false;
        }
        String text = SchemaPrinter.print(changed);
        assertThat(SchemaPrinter.print(SchemaChanges.read(text)).lines())
                .containsExactlyInAnyOrderElementsOf(text.lines().toList());
        return true;
    }
}
