/*
 * EntryList.valueWhileAdjacent against EntryList.replace and EntryList.unlink, on one entry. If the
 * reader returns a value, the entry had it when the reader read the link. The link itself is in
 * list.pml. Versions come round after 4 changes here, and after 128 in Node.
 *
 *   spin -a versions.pml && gcc -O1 -o pan pan.c && ./pan -a -n
 */

#include "witness.pml"

#define VERSIONS 4
#define CHANGES 10 /* Enough for the version to come round twice. */
#define REMOVED 0

byte value = 1, version, epoch, changes;
bit entryLocked;

active [2] proctype Writer() {
  byte held;
acceptNoEndlessRun:
  do
  :: d_step { !entryLocked && changes < CHANGES -> entryLocked = true; changes++; held = version }
     if
     :: value != REMOVED ->
        if :: value = 1 :: value = 2 fi;
        held = (held + 1) % VERSIONS;
        if
        :: held % (VERSIONS / 2) == 0 -> epoch++
        :: else
        fi
     :: value = REMOVED
     fi;
     d_step { entryLocked = false; version = held; held = 0 } /* Node.unlockEntryAtVersion */
  :: break
  od
}

active proctype Reader() {
  byte firstEpoch, firstVersion, firstValue;
  byte truth; /* Ghost. */
  firstEpoch = epoch;
  firstVersion = version;
  firstValue = value;
  truth = value; /* Linearization point: the read of the link. */
  if
  :: value == firstValue && firstValue != REMOVED ->
     if
     :: version == firstVersion ->
        if
        :: epoch == firstEpoch -> assert(firstValue == truth); witness(valueReturned)
        :: epoch != firstEpoch && firstValue != truth -> witness(caughtByEpochAlone)
        :: else
        fi
     :: version != firstVersion && firstValue != truth -> witness(caughtByVersion)
     :: else
     fi
  :: else
  fi
}
