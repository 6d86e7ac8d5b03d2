package dev.tufa.cli.shell;

import dev.tufa.error.TufaException;
import dev.tufa.jdbc.command.StatementKind;
import dev.tufa.syntax.scan.Scanner;
import dev.tufa.syntax.scan.TokenKind;
import dev.tufa.syntax.tree.AnnotationName;
import dev.tufa.syntax.tree.ReducerCall;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.StoredFunction;
import dev.tufa.translator.schema.change.SchemaChanges;
import dev.tufa.value.ValueType.Primitive;
import dev.tufa.value.operation.Operations;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jspecify.annotations.Nullable;

/** Completes keywords, the entry's own variables, and the labels and functions of the live schema. */
final class WordCompleter implements Completer {
    static final Set<String> SQL_KEYWORDS = Set.of(
            "select",
            "distinct",
            "from",
            "where",
            "join",
            "left",
            "on",
            "group",
            "order",
            "by",
            "having",
            "limit",
            "offset",
            "union",
            "with",
            "as",
            "and",
            "or",
            "not",
            "in",
            "is",
            "null",
            "desc",
            "table",
            "over",
            "partition",
            "explain");

    private static final Set<TokenKind> BEFORE_LABEL = EnumSet.of(
            TokenKind.ISA,
            TokenKind.HAS,
            TokenKind.SUB,
            TokenKind.OWNS,
            TokenKind.PLAYS,
            TokenKind.RELATES,
            TokenKind.LABEL,
            TokenKind.BANG,
            TokenKind.DOT);

    private final Supplier<String> schemaText;
    private @Nullable Schema schema;

    WordCompleter(Supplier<String> schemaText) {
        this.schemaText = schemaText;
    }

    /** The schema is read again at the next completion. */
    void forgetSchema() {
        schema = null;
    }

    @Override
    public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        for (String word : at(line.line(), line.cursor() - line.word().length(), line.word())) {
            candidates.add(new Candidate(word, word, null, null, null, null, false));
        }
    }

    /** The completions at offset {@code start}, where the prefix {@code begun} has been typed. */
    Set<String> at(String entry, int start, String begun) {
        Set<String> words = new TreeSet<>();
        String before = entry.substring(0, start);
        if (begun.startsWith("$")) {
            addVariables(before + " " + entry.substring(start + begun.length()), words);
        } else if (begun.startsWith("@")) {
            Arrays.stream(AnnotationName.values()).map(AnnotationName::text).forEach(words::add);
        } else if (before.isBlank()) {
            Arrays.stream(Directive.values()).map(Directive::word).forEach(words::add);
            words.addAll(List.of("match", "insert", "put", "define", "redefine", "undefine", "with", "select"));
        } else if (isSql(entry)) {
            words.addAll(SQL_KEYWORDS);
            Stream.concat(labels(), functions())
                    .map(label -> label.replace('-', '_'))
                    .forEach(words::add);
        } else {
            labels().forEach(words::add);
            if (!BEFORE_LABEL.contains(lastToken(before))) {
                Stream.concat(functions(), builtIn()).forEach(words::add);
            }
        }
        return words;
    }

    static boolean isSql(String entry) {
        String query = Directive.find(entry)
                .map(use -> Entries.withoutAnalyze(use.argument()))
                .orElse(entry);
        return StatementKind.of(query) == StatementKind.SQL;
    }

    private static void addVariables(String text, Set<String> words) {
        Scanner scanner = new Scanner(text);
        while (scanner.next() != TokenKind.END_OF_TEXT) {
            if (scanner.kind() == TokenKind.VARIABLE) {
                words.add(scanner.text());
            }
        }
    }

    private static TokenKind lastToken(String text) {
        Scanner scanner = new Scanner(text);
        TokenKind last = TokenKind.END_OF_TEXT;
        while (scanner.next() != TokenKind.END_OF_TEXT) {
            last = scanner.kind();
        }
        return last;
    }

    private static Stream<String> builtIn() {
        return Stream.of(
                        Arrays.stream(TokenKind.values())
                                .filter(TokenKind::isKeyword)
                                .map(TokenKind::spelling),
                        Arrays.stream(Primitive.values()).map(Primitive::label),
                        Arrays.stream(ReducerCall.Name.values())
                                .map(name -> name.name().toLowerCase(Locale.ROOT)),
                        Operations.functionNames().stream())
                .flatMap(Function.identity());
    }

    private Stream<String> labels() {
        Schema current = schema();
        return current.types().stream().map(current::name);
    }

    private Stream<String> functions() {
        return schema().functions().stream().map(StoredFunction::name);
    }

    private Schema schema() {
        if (schema == null) {
            try {
                schema = SchemaChanges.read(schemaText.get());
            } catch (TufaException unreachable) {
                // The next query reports it. An error here would break the line being edited.
                return Schema.EMPTY;
            }
        }
        return schema;
    }
}
