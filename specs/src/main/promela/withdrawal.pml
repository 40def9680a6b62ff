/* Withdrawal, and Index.tryRetire. */

/* Withdrawal.tryUnder, once it has the owner's lock. */
inline tryUnder() {
  if
  :: d_step {
       n[node].owner != owner ->
       unlock(owner);
       heir = NIL; owner = NIL;
       witness(ownerChanged)
     }
  :: d_step { n[node].owner == owner && !FREE(heir) -> heir = NIL; witness(heirBusy) }
     d_step { unlock(owner); owner = NIL }
  :: d_step {
       n[node].owner == owner && FREE(heir) ->
       if
       :: heir != NIL -> lock(heir)
       :: else
       fi
     }
     removeNode();
     do
     :: d_step { heir != NIL -> unlock(heir); heir = NIL }
     :: d_step {
          heir == NIL ->
          unlock(owner);
          owner = NIL;
          out = true;
          if
          :: chore == IN_PASSING -> witness(withdrawnInPassing)
          :: chore == AFTER_MERGE -> witness(withdrawnAfterMerge)
          :: chore == RETRY -> witness(withdrawnWhenOverdue)
          fi
        }
        break
     od
  fi
}

/* Rebalancer.retireIfEmpty, with Index.tryRetire. */
inline retireIfEmpty(guard) {
  if
  :: d_step { guard && n[index].right != NIL -> endWithdrawal() }
  :: guard && n[index].right == NIL ->
     if
     :: d_step { !FREE(index) -> endWithdrawal(); witness(retirementMetLock) }
     :: d_step { FREE(index) -> lock(index) }
        if
        :: d_step {
             n[index].right == NIL ->
             assert(rebalancer == index && TOTALS(index).nodes == 0);
             rebalancer = NIL;
             endWithdrawal();
             witness(retired)
           }
        :: d_step {
             n[index].right != NIL ->
             unlock(index);
             endWithdrawal();
             witness(retirementRefused)
           }
        fi
     fi
  fi
}

/* Back to the caller. Only Rebalancer.onMerge and Rebalancer.withdrawOverdue have more to do. */
inline endWithdrawal() {
  if
  :: chore == AFTER_MERGE && out -> node = NIL; chore = SWEEP
  :: chore == AFTER_MERGE && !out -> chore = ENQUEUE
  :: chore == RETRY && out -> chore = DEQUEUE
  :: else -> node = NIL; endChore()
  fi;
  out = false
}

#define WITHDRAWING (chore == IN_PASSING || chore == AFTER_MERGE || chore == RETRY)

/* Rebalancer.tryWithdraw, with Withdrawal.tryWithdraw. */
inline tryWithdraw() {
  if
  :: d_step { WITHDRAWING && !FREE(node) -> endWithdrawal(); witness(deadNodeBusy) }
  :: d_step {
       WITHDRAWING && FREE(node) ->
       lock(node);
       assert(FROZEN(leafOf[node]) && (!INDEXED(node) || index == rebalancer))
     }
     d_step { owner = n[node].owner; out = owner == NIL }
     do
     :: d_step { owner != NIL && !FREE(owner) -> owner = NIL; witness(ownerBusy) }
     :: d_step {
          owner != NIL && FREE(owner) ->
          lock(owner);
          lastTaller(node, 8, heir) /* The lowest member. */
        }
        tryUnder()
     :: d_step { owner == NIL && !out -> unlock(node); endWithdrawal() }
        break
     :: d_step { owner == NIL && out -> unlock(node) }
        retireIfEmpty(true);
        break
     od
  fi
}
