/*
 * A search's walk through the index, by Tower.right and Tower.down. It takes no lock. It starts at
 * the head, or at a node that it has reached along the list, and it lands on the node in before.
 */

#define AT_OR_BEFORE_KEY (chore == COMPARE && node != NIL && node <= key)

inline land() {
  assert(before <= key);
  for (j : before + 1 .. key) {
    if
    :: INDEXED(j) && !IS_DEAD(j) -> witness(searchLandedEarly)
    :: else
    fi
  }
  before = NIL;
  finish()
}

/* The search has read the node's key, which is not past its own. */
inline standOnNode() {
  if
  :: node < before -> witness(searchWentBack)
  :: else
  fi;
  before = node;
  node = NIL
}

inline walk() {
  if
  :: atomic { chore == search -> choose(before, HEAD, key - 1); chore = GO_RIGHT }
  :: d_step { chore == GO_RIGHT && before == HEAD -> index = current }
     d_step { node = n[index].right; index = NIL; chore = COMPARE }
  :: d_step {
       chore == GO_RIGHT && before != HEAD ->
       node = (before == key -> NIL : n[before].right);
       chore = COMPARE
     }
  :: d_step { chore == COMPARE && node == NIL -> land() }
  :: d_step { chore == COMPARE && node > key -> node = n[node].down }
  :: d_step { AT_OR_BEFORE_KEY && !IS_DEAD(node) -> standOnNode(); chore = GO_RIGHT }
  :: d_step { AT_OR_BEFORE_KEY -> die(node); node = n[node].down; witness(deadNodeAvoided) }
  fi
}
