package org.splaylist.logs.run;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one run did.
 *
 * @param scenario its settings, in words
 * @param atRest how many events came before the last moment at which no operation was under way
 * @param failure what ended it early: an exception, a livelock, or a map that was unsound at rest
 */
public record Log(
    String scenario, Keys<?> keys, List<Event> events, int atRest, @Nullable Throwable failure) {}
