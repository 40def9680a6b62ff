/** The {@code splaylist} command. {@link Replay} is its main job. */
@NullMarked
package org.splaylist.cli;

import org.jspecify.annotations.NullMarked;
