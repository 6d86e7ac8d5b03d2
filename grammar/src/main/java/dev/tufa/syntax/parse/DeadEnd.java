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
 * The first token that no query could continue with, and all that could have stood there.
 *
 * <p>ANTLR knows only what the one path that it chose expected. So the tokens just before its
 * failure are walked again along every path of the grammar at once.
 */
record DeadEnd(Lexeme found, Set<TokenKind> expected) {
    /** The most tokens before the failure that are walked again, unless one rule alone has more. */
    private static final int WINDOW = 2000;

    private static final ATN GRAMMAR = TypeQLParser._ATN;

    /** A state of the grammar, with the rules that are waiting for it to finish. */
    private record Place(ATNState state, PredictionContext callers) {}

    static DeadEnd find(List<Lexeme> lexemes, ParserRuleContext failed, int failedAt) {
        ParserRuleContext from = failed;
        while (from.getParent() != null
                && failedAt - from.getParent().getStart().getTokenIndex() < WINDOW) {
            from = from.getParent();
        }
        ATNState ruleStart = GRAMMAR.ruleToStartState[from.getRuleIndex()];
        Set<Place> places = closure(List.of(new Place(ruleStart, PredictionContext.fromRuleContext(GRAMMAR, from))));
        int index = from.getStart().getTokenIndex();
        while (index < lexemes.size() - 1) {
            List<Place> next = advance(places, lexemes.get(index).kind());
            if (next.isEmpty()) {
                break;
            }
            places = closure(next);
            index++;
        }
        Set<TokenKind> expected = EnumSet.noneOf(TokenKind.class);
        for (TokenKind kind : TokenKind.values()) {
            if (!advance(places, kind).isEmpty()) {
                expected.add(kind);
            }
        }
        return new DeadEnd(lexemes.get(index), expected);
    }

    boolean wantsLabelForReservedWord() {
        return found.kind().isReserved() && expected.contains(TokenKind.IDENTIFIER);
    }

    private static List<Place> advance(Set<Place> places, TokenKind kind) {
        List<Place> next = new ArrayList<>();
        for (Place place : places) {
            for (Transition transition : place.state().getTransitions()) {
                if (!transition.isEpsilon() && transition.matches(Lexeme.typeOf(kind), 1, GRAMMAR.maxTokenType)) {
                    next.add(new Place(transition.target, place.callers()));
                }
            }
        }
        return next;
    }

    /** All the places that these lead to without reading a token. */
    private static Set<Place> closure(List<Place> starts) {
        Set<Place> reached = new LinkedHashSet<>();
        Deque<Place> pending = new ArrayDeque<>(starts);
        while (!pending.isEmpty()) {
            Place place = pending.pop();
            if (reached.add(place)) {
                addSteps(place, pending);
            }
        }
        return reached;
    }

    private static void addSteps(Place place, Deque<Place> pending) {
        PredictionContext callers = place.callers();
        if (place.state() instanceof RuleStopState) {
            if (!callers.isEmpty()) {
                pending.push(new Place(GRAMMAR.states.get(callers.getReturnState(0)), callers.getParent(0)));
            }
            return;
        }
        for (Transition transition : place.state().getTransitions()) {
            if (transition instanceof RuleTransition call) {
                pending.push(new Place(
                        call.target, SingletonPredictionContext.create(callers, call.followState.stateNumber)));
            } else if (transition.isEpsilon()) {
                pending.push(new Place(transition.target, callers));
            }
        }
    }
}
