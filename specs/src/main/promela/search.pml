/* Search */

/* Relation.FLOOR and Relation.CEILING search as EQUAL does. */
mtype = { LOWER, EQUAL, HIGHER }

#define SEARCH_LOCALS LIST_LOCALS; unsigned bound : 3 = NIL; bit inList, matched

#define PAST(x, relation) (KEY(x) > k || (KEY(x) == k && relation == LOWER))
#define MATCHES(x, relation) (KEY(x) == k && relation == EQUAL)

/* Search.seek, for key k. It ends matched on node, or in the gap from before to node. */
inline seek(relation) {
  d_step { before = HEAD; node = n[HEAD].right; exact = false }

  /* The loop on ranks. It may stop anywhere, so this covers keys with a rank and without. */
  do
  :: d_step {
       node != NIL && KEY(node) != k ->
       before = (k > KEY(node) -> node : before);
       node = (k > KEY(node) -> n[node].right : n[node].down)
     }
  :: break
  od;

  do
  :: if
     :: node != NIL && n[before].next != bound
     :: else ->
        successor(before);
        if
        :: d_step { n[before].live -> inList = true }
        :: d_step { !n[before].live -> before = HEAD; node = NIL; exact = false }
           d_step { node = n[HEAD].right; witness(searchRestarted) }
           goto again
        fi
     fi;
     if
     :: d_step {
          inList && PAST(node, relation) ->
          assert(exact && !PAST(before, relation) && !MATCHES(before, relation));
          inList = false; exact = false; bound = NIL
        }
        break
     :: d_step { !inList && PAST(node, relation) -> bound = node; node = n[node].down }
     :: d_step { !PAST(node, relation) && !n[node].live -> inList = false; exact = false }
        d_step { node = n[node].down; witness(metRemoved) }
     :: d_step {
          !PAST(node, relation) && n[node].live && !MATCHES(node, relation) ->
          before = node; inList = false; exact = false
        }
        node = n[node].right
     :: d_step {
          MATCHES(node, relation) && n[node].live ->
          assert(IN_MAP(node)); /* Linearization point. */
          matched = true; before = HEAD; inList = false; exact = false; bound = NIL
        }
        break
     fi;
again:
     skip
  od
}

/* Search.lastBefore, into before. */
inline lastBefore(end) {
  d_step { before = HEAD; node = n[HEAD].right }
  do
  :: node != NIL && (node == end || !n[node].live) -> node = n[node].down
  :: d_step { node != NIL && node != end && n[node].live -> before = node }
     node = n[node].right
  :: node == NIL ->
     successor(before);
     if
     :: d_step { n[before].live && (node == NIL || node == end) -> assert(exact); exact = false }
        break
     :: d_step { n[before].live && node != NIL && node != end -> before = node; exact = false }
     :: d_step { !n[before].live -> before = HEAD; exact = false }
     fi;
     node = n[before].right
  od
}
