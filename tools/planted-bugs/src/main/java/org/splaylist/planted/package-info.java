/** Checks on the checks: plants each bug in a copy of the source, and runs the tools on it. */
@NullMarked
package org.splaylist.planted;

import org.jspecify.annotations.NullMarked;
