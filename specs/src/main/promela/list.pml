/* EntryList */

#define LIST_LOCALS \
  unsigned before : 3 = HEAD, node : 3 = NIL, afterRemoved : 3 = NIL; \
  bit exact /* Ghost: whether before and node were a gap when the link was read. */

/* In the abstract map, a and b are present and no key is between them. */
#define IN_MAP(x) (entryOf[KEY(x)] == x)
#define SKIPS(a, b, k) (KEY(a) < k && k < KEY(b) && entryOf[k] != NIL)
#define IS_GAP(a, b) \
  (IN_MAP(a) && IN_MAP(b) && KEY(a) < KEY(b) \
   && !SKIPS(a, b, 1) && !SKIPS(a, b, 2) && !SKIPS(a, b, 3) && !SKIPS(a, b, 4))

/* EntryList.successor, into node. */
inline successor(from) {
  do
  :: d_step { node = n[from].next; exact = IS_GAP(from, node) }
     if
     :: node == NIL || n[node].live -> break
     :: else ->
        afterRemoved = n[node].next;
        if
        :: d_step {
             n[from].next == node ->
             node = afterRemoved;
             afterRemoved = NIL;
             exact = IS_GAP(from, node);
             witness(steppedOverRemoved)
           }
           break
        :: d_step { n[from].next != node -> node = NIL; afterRemoved = NIL }
        fi
     fi
  od
}

/* EntryList.lastIfKnown, into before, which is NIL if it takes a search. */
inline lastIfKnown() {
  before = nearEnd;
  before = (n[before].next == NIL -> before : n[before].next);
  if
  :: d_step { n[before].next == NIL -> exact = IS_GAP(before, NIL) }
     d_step {
       assert(exact || !n[before].live);
       before = (n[before].live -> before : NIL);
       exact = false
     }
  :: d_step { n[before].next != NIL -> before = NIL }
  fi
}

/* EntryList.link, of target with key k between before and node. Sets done if it succeeds. */
inline link() {
  d_step { lockEntry(before); done = n[before].live && n[before].next == node }
  if
  :: d_step {
       done ->
       n[target].key = k;
       n[target].live = true;
       n[target].next = node;
       setNext(before, target);
       assert(entryOf[k] == NIL && KEY(before) < k && k < KEY(node)); /* Linearization point. */
       entryOf[k] = target
     }
     if
     :: d_step { node == NIL -> nearEnd = before }
     :: node != NIL
     fi
  :: d_step { !done -> witness(linkRefused) }
  fi;
  d_step { unlockEntry(before); before = HEAD; node = NIL }
}

/* EntryList.unlink, of target. Sets done if it succeeds. */
inline unlink() {
  d_step { lockEntry(before); done = n[before].live && n[before].next == target }
  if
  :: done ->
     d_step { lockEntry(target); done = k != LAST || n[target].next == NIL }
     if
     :: d_step {
          done ->
          setRemoved(target);
          assert(IN_MAP(target) && !INDEXED(target)); /* Linearization point. */
          assert(k != FIRST || IS_GAP(HEAD, target));
          assert(k != LAST || IS_GAP(target, NIL));
          entryOf[KEY(target)] = NIL;
          checkLinks()
        }
        d_step { setNext(before, n[target].next) }
        if
        :: nearEnd == target -> nearEnd = before
        :: else
        fi
     :: d_step { !done -> witness(noLongerLast) }
     fi;
     d_step { unlockEntry(target) }
  :: d_step { !done -> witness(unlinkRefused) }
  fi;
  d_step { unlockEntry(before) }
}

/* EntryList.comparePositions. It must be right if both entries stay live. */
#define EXPECT(answer) assert(answer || !n[entry].live || !n[other].live)
inline comparePositions() {
  node = entry;
  do
  :: before = n[before].next;
     node = n[node].next;
     if
     :: before == entry || node == other -> EXPECT(KEY(entry) < KEY(other)); break
     :: else ->
        if
        :: before == other || node == NIL || before == NIL -> EXPECT(KEY(entry) > KEY(other)); break
        :: else
        fi
     fi
  od
}
