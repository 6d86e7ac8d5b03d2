package dev.tufa.syntax.parse;

import dev.tufa.syntax.antlr.TypeQLParser;
import dev.tufa.syntax.scan.TokenKind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.atn.ATN;
import org.antlr.v4.runtime.atn.ATNState;
import org.antlr.v4.runtime.atn.PredictionContext;
import org.antlr.v4.runtime.atn.RuleStopState;
import org.antlr.v4.runtime.atn.RuleTransition;
import org.antlr.v4.runtime.atn.SingletonPredictionContext;
import org.antlr.v4.runtime.atn.Transition;

/**
 * The first token at which the text stops being a prefix of a valid query, and the tokens expected there.
 *
 * <p>ANTLR reports only what the alternative that it predicted expects. So the tokens before its failure are replayed
 * through the grammar's ATN along all alternatives at once.
 */
record ParseFailure(Lexeme found, Set<TokenKind> expected) {
    /** The most tokens before the failure that are walked again, unless one rule alone has more. */
    private static final int WINDOW = 2000;

    private static final ATN GRAMMAR = TypeQLParser._ATN;

    /** An ATN state with its stack of calling rules. */
    private record Config(ATNState state, PredictionContext callers) {}

    static ParseFailure find(List<Lexeme> lexemes, ParserRuleContext failed, int failedAt) {
        ParserRuleContext from = failed;
        while (from.getParent() != null
                && failedAt - from.getParent().getStart().getTokenIndex() < WINDOW) {
            from = from.getParent();
        }
        ATNState ruleStart = GRAMMAR.ruleToStartState[from.getRuleIndex()];
        Set<Config> configs = closure(List.of(new Config(ruleStart, PredictionContext.fromRuleContext(GRAMMAR, from))));
        int index = from.getStart().getTokenIndex();
        while (index < lexemes.size() - 1) {
            List<Config> next = advance(configs, lexemes.get(index).kind());
            if (next.isEmpty()) {
                break;
            }
            configs = closure(next);
            index++;
        }
        Set<TokenKind> expected = EnumSet.noneOf(TokenKind.class);
        for (TokenKind kind : TokenKind.values()) {
            if (!advance(configs, kind).isEmpty()) {
                expected.add(kind);
            }
        }
        return new ParseFailure(lexemes.get(index), expected);
    }

    boolean wantsLabelForReservedWord() {
        return found.kind().isReserved() && expected.contains(TokenKind.IDENTIFIER);
    }

    private static List<Config> advance(Set<Config> configs, TokenKind kind) {
        List<Config> next = new ArrayList<>();
        for (Config config : configs) {
            for (Transition transition : config.state().getTransitions()) {
                if (!transition.isEpsilon() && transition.matches(Lexeme.typeOf(kind), 1, GRAMMAR.maxTokenType)) {
                    next.add(new Config(transition.target, config.callers()));
                }
            }
        }
        return next;
    }

    /** The epsilon closure: every configuration reachable without reading a token. */
    private static Set<Config> closure(List<Config> starts) {
        Set<Config> reached = new LinkedHashSet<>();
        Deque<Config> pending = new ArrayDeque<>(starts);
        while (!pending.isEmpty()) {
            Config config = pending.pop();
            if (reached.add(config)) {
                addSteps(config, pending);
            }
        }
        return reached;
    }

    private static void addSteps(Config config, Deque<Config> pending) {
        PredictionContext callers = config.callers();
        if (config.state() instanceof RuleStopState) {
            if (!callers.isEmpty()) {
                pending.push(new Config(GRAMMAR.states.get(callers.getReturnState(0)), callers.getParent(0)));
            }
            return;
        }
        for (Transition transition : config.state().getTransitions()) {
            if (transition instanceof RuleTransition call) {
                pending.push(new Config(
                        call.target, SingletonPredictionContext.create(callers, call.followState.stateNumber)));
            } else if (transition.isEpsilon()) {
                pending.push(new Config(transition.target, callers));
            }
        }
    }
}
