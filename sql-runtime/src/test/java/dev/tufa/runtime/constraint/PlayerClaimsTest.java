package dev.tufa.runtime.constraint;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PlayerClaimsTest {
    private static final long[] NONE = {};
    private static final long[] SEVEN = {7};

    private final PlayerClaims claims = new PlayerClaims();

    @Test
    void twoLinksToOnePlayerDoNotClash() {
        assertThat(claims.begin().claim(SEVEN, NONE)).isEmpty();
        assertThat(claims.begin().claim(SEVEN, NONE)).isEmpty();
    }

    @Test
    void aDeletionClashesWithALinkUntilThatIsWithdrawn() {
        PlayerClaims.Claimant linker = claims.begin();
        assertThat(linker.claim(SEVEN, NONE)).isEmpty();
        assertThat(claims.begin().claim(NONE, SEVEN)).hasValue(7);

        linker.withdraw();

        assertThat(claims.begin().claim(NONE, SEVEN)).isEmpty();
    }

    @Test
    void aCommittedDeletionClashesOnlyWithTransactionsThatBeganBeforeIt() {
        PlayerClaims.Claimant earlier = claims.begin();
        PlayerClaims.Claimant deleter = claims.begin();
        assertThat(deleter.claim(NONE, SEVEN)).isEmpty();

        deleter.committed();

        assertThat(earlier.claim(SEVEN, NONE)).hasValue(7);
        assertThat(claims.begin().claim(SEVEN, NONE)).isEmpty();
    }
}
