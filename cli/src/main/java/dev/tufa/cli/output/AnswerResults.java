package dev.tufa.cli.output;

import dev.tufa.api.Answer;
import dev.tufa.api.Answers;
import dev.tufa.api.Column;
import dev.tufa.api.Concept;
import dev.tufa.api.Document;
import dev.tufa.api.Row;
import dev.tufa.api.WriteCounts;
import dev.tufa.syntax.QueryParser;
import dev.tufa.syntax.scan.SyntaxLimits;
import dev.tufa.syntax.tree.FetchValue;
import dev.tufa.syntax.tree.Query;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Adapts TypeQL answers for printing. In a table or CSV, each key of a fetched document is a column. */
public final class AnswerResults implements Results {
    private static final String WHOLE_DOCUMENT = "document";

    private final Answers answers;
    private final String query;
    private boolean keyed;

    public AnswerResults(Answers answers, String query) {
        this.answers = answers;
        this.query = query;
    }

    @Override
    public List<String> columns() {
        if (!areDocuments()) {
            return answers.columns().stream().map(Column::name).toList();
        }
        if (QueryParser.parse(query, SyntaxLimits.NONE) instanceof Query.Pipeline pipeline
                && pipeline.fetch() instanceof FetchValue.Entries document) {
            keyed = true;
            return document.entries().stream().map(FetchValue.Entry::key).toList();
        }
        return List.of(WHOLE_DOCUMENT);
    }

    @Override
    public boolean areDocuments() {
        return answers.kind() == Answers.Kind.DOCUMENTS;
    }

    @Override
    public Optional<Effect> effect() {
        return switch (answers.transactionType()) {
            case READ -> Optional.empty();
            case WRITE -> Optional.of(new Effect(0, 1, answers.writes()));
            case SCHEMA -> Optional.of(new Effect(1, 0, WriteCounts.NONE));
        };
    }

    @Override
    public @Nullable Line next() {
        Answer answer = answers.next();
        return answer == null ? null : new AnswerLine(answer, keyed);
    }

    private record AnswerLine(Answer answer, boolean keyed) implements Line {
        @Override
        public String json() {
            return answer.toJson();
        }

        @Override
        public List<Cell> cells() {
            List<Cell> cells = new ArrayList<>();
            if (answer instanceof Row row) {
                for (int column = 0; column < row.columns().size(); column++) {
                    cells.add(Cell.of(row.get(column)));
                }
            } else if (keyed) {
                ((Document) answer).fields().values().forEach(field -> cells.add(cell(field)));
            } else {
                cells.add(Cell.text(json()));
            }
            return cells;
        }

        private static Cell cell(@Nullable Object field) {
            if (field instanceof Value value) {
                return Cell.of(value);
            }
            if (field == null || field instanceof Concept) {
                return Cell.of((Concept) field);
            }
            String wrapped = new Document(Map.of("", field)).toJson();
            return Cell.text(wrapped.substring(wrapped.indexOf(':') + 1, wrapped.length() - 1));
        }
    }
}
