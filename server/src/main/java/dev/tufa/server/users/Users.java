package dev.tufa.server.users;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.tufa.api.Settings;
import dev.tufa.server.config.ServerOptions;
import dev.tufa.server.error.Refusal;
import dev.tufa.syntax.scan.Characters;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Signs users in, and manages them. The administrator manages all of them, and each of the others only itself. */
public final class Users implements AutoCloseable {
    /** The most that is read of a request from someone who has not signed in. */
    public static final int ANONYMOUS_BYTES = 64 << 10;

    /** Each sign-in that waits holds a thread, and the other requests need some too. */
    private static final int MOST_SIGN_INS = 256;

    private static final String BEARER = "Bearer ";
    private static final int LONGEST_NAME = 1024;
    private static final int DRAWN_PASSWORD_BYTES = 18;
    private static final Duration LONGEST_WAIT_TO_HASH = Duration.ofSeconds(10);

    private final UserStore store;
    private final Tokens tokens;
    private final int hashRounds;
    private final SignInThrottle throttle = new SignInThrottle();
    private final Semaphore signIns = new Semaphore(MOST_SIGN_INS);
    private final Secrets secrets = new Secrets();

    /** Half the processors at most hash passwords for people who have not signed in. */
    private final Semaphore hashers =
            new Semaphore(Math.max(1, Runtime.getRuntime().availableProcessors() / 2), true);

    /** By name, a signature of the last right password, since some clients sign in for every call. */
    private final Map<String, String> verified = new ConcurrentHashMap<>();

    public Users(Settings backend, ServerOptions options) {
        store = new UserStore(backend);
        tokens = new Tokens(options.tokenLifetime());
        hashRounds = options.hashRounds();
    }

    /** Gives the administrator this password. */
    public void setAdminPassword(String password) {
        User known = store.current().get(User.ADMIN);
        if (known == null || !isPassword(known, password)) {
            User admin = withPassword(User.ADMIN, password);
            if (known != null || !store.add(admin)) {
                store.update(admin);
            }
        }
    }

    /** Makes the administrator if there is none, and then returns the random password. */
    public Optional<String> drawAdminPassword() {
        String password = Base64.getUrlEncoder().encodeToString(Secrets.random(DRAWN_PASSWORD_BYTES));
        boolean made = !store.current().containsKey(User.ADMIN) && store.add(withPassword(User.ADMIN, password));
        return made ? Optional.of(password) : Optional.empty();
    }

    /** A token for a user who connects from an address. An unknown name takes as long to refuse as a wrong password. */
    public String signIn(String name, String password, String address) {
        if (!signIns.tryAcquire()) {
            throw Refusal.TOO_MANY_SIGN_INS.error();
        }
        try {
            return tokens.issue(throttle.attempt(address, secrets.sign(name), () -> verify(name, password))
                    .orElseThrow(Refusal.WRONG_CREDENTIAL::error));
        } finally {
            signIns.release();
        }
    }

    private Optional<User> verify(String name, String password) {
        User user = store.recent().get(name);
        if (user == null || !isVerified(user, password)) {
            user = store.current().getOrDefault(name, new User("", PasswordHash.unmatchable(hashRounds)));
        }
        return isPassword(user, password) ? Optional.of(user) : Optional.empty();
    }

    private boolean isVerified(User user, String password) {
        return Secrets.areEqual(secrets.sign(user.passwordHash(), password), verified.getOrDefault(user.name(), ""));
    }

    private boolean isPassword(User user, String password) {
        if (isVerified(user, password)) {
            return true;
        }
        if (!Uninterruptibles.tryAcquireUninterruptibly(hashers, LONGEST_WAIT_TO_HASH)) {
            throw Refusal.TOO_MANY_SIGN_INS.error();
        }
        try {
            boolean matches = PasswordHash.matches(user.passwordHash(), password);
            if (matches) {
                verified.put(user.name(), secrets.sign(user.passwordHash(), password));
            }
            return matches;
        } finally {
            hashers.release();
        }
    }

    /** The user that an {@code Authorization} header names. */
    public User authenticate(@Nullable String header) {
        User user = recognise(header);
        if (!isCurrent(user)) {
            throw Refusal.INVALID_TOKEN.error();
        }
        return user;
    }

    /** The same without ever waiting for the backend, and so perhaps unaware of a change on another server. */
    public User recognise(@Nullable String header) {
        if (header == null || !header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            throw Refusal.MISSING_TOKEN.error();
        }
        return tokens.holder(header.substring(BEARER.length()).strip(), store.lastSeen())
                .orElseThrow(Refusal.INVALID_TOKEN::error);
    }

    /** Whether the user still exists, with the same password. */
    public boolean isCurrent(User user) {
        return user.equals(store.recent().get(user.name()));
    }

    public List<String> names(User caller) {
        permit(caller.isAdmin());
        return List.copyOf(store.current().keySet());
    }

    public boolean contains(User caller, String name) {
        permitSelf(caller, name);
        checkName(name, Refusal.BAD_NAME_TO_GET);
        return store.current().containsKey(name);
    }

    /** The name, if there is such a user. */
    public String get(User caller, String name) {
        if (!contains(caller, name)) {
            throw Refusal.USER_NOT_FOUND.error();
        }
        return name;
    }

    public void create(User caller, String name, String password) {
        permit(caller.isAdmin());
        checkName(name, Refusal.BAD_NAME_TO_CREATE);
        if (!store.add(withPassword(name, password))) {
            throw Refusal.USER_EXISTS.error();
        }
    }

    public void setPassword(User caller, String name, String password) {
        permitSelf(caller, name);
        checkName(name, Refusal.BAD_NAME_TO_UPDATE);
        if (!store.update(withPassword(name, password))) {
            throw Refusal.USER_TO_UPDATE_NOT_FOUND.error();
        }
    }

    public void delete(User caller, String name) {
        permitSelf(caller, name);
        checkName(name, Refusal.BAD_NAME_TO_DELETE);
        if (name.equals(User.ADMIN)) {
            throw Refusal.ADMIN_STAYS.error();
        } else if (!store.remove(name)) {
            throw Refusal.USER_TO_DELETE_NOT_FOUND.error();
        }
        verified.remove(name);
    }

    private User withPassword(String name, String password) {
        return new User(name, PasswordHash.create(password, hashRounds));
    }

    private static void permitSelf(User caller, String name) {
        permit(caller.isAdmin() || caller.name().equals(name));
    }

    private static void permit(boolean permitted) {
        if (!permitted) {
            throw Refusal.NOT_PERMITTED.error();
        }
    }

    private static void checkName(String name, Refusal refusal) {
        if (name.length() > LONGEST_NAME || !Characters.isWord(name)) {
            throw refusal.error();
        }
    }

    @Override
    public void close() {
        store.close();
    }
}
