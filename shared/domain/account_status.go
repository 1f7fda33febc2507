package domain

import (
	"context"
	"slices"
)

// SetActive lets an account sign in again, or stops it and ends its sessions.
func (s *Service) SetActive(ctx context.Context, by Actor, scope Scope, id int64, in Input[bool]) (*Account, error) {
	if !in.Value {
		return s.deactivate(ctx, by, scope, id, "deactivate", in.Flaw)
	}
	op := operation{by, "account.activate", Target{TargetAccount, id}}
	return s.updateAccount(ctx, op, scope, Sent(AccountUpdate{Active: new(true)}, in.Flaw), func(target *Account) error {
		return by.MayManage("activate", target)
	})
}

// Retire is what the panel dialect calls deleting: it only deactivates.
func (s *Service) Retire(ctx context.Context, by Actor, scope Scope, id int64) error {
	_, err := s.deactivate(ctx, by, scope, id, "delete", nil)
	return err
}

func (s *Service) deactivate(ctx context.Context, by Actor, scope Scope, id int64, verb string, flaw error) (*Account, error) {
	op := operation{by, "account.deactivate", Target{TargetAccount, id}}
	return s.updateAccount(ctx, op, scope, Sent(AccountUpdate{Active: new(false)}, flaw), func(target *Account) error {
		return by.mayUnseat(verb, target)
	})
}

// SetRole moves an account up or down the staircase.
func (s *Service) SetRole(ctx context.Context, by Actor, scope Scope, id int64, in Input[Role]) (*Account, error) {
	op := operation{by, "account.role", Target{TargetAccount, id}}
	return s.updateAccount(ctx, op, scope, Sent(AccountUpdate{Role: &in.Value}, in.Flaw), func(target *Account) error {
		return by.mayUnseat("change the level of", target)
	})
}

// Unlock forgets an account's wrong passwords.
func (s *Service) Unlock(ctx context.Context, by Actor, scope Scope, id int64) (*Account, error) {
	op := operation{by, "account.unlock", Target{TargetAccount, id}}
	return s.editAccount(ctx, op, scope, func(before, after *Account) error {
		after.unlock()
		return by.MayManage("unlock", before)
	})
}

// MarkDeleted takes an account out of every API and frees its logins, but keeps it and its orders.
func (s *Service) MarkDeleted(ctx context.Context, by Actor, scope Scope, id int64) error {
	op := operation{by, "account.delete", Target{TargetAccount, id}}
	_, err := s.editAccount(ctx, op, scope, func(before, after *Account) error {
		after.DeletedAt = after.UpdatedAt
		return by.mayUnseat("delete", before)
	})
	return err
}

// BulkAction is one action on many accounts.
type BulkAction struct {
	Action string // activate, deactivate or delete
	IDs    []int64
}

// BulkResult is how a BulkAction went for one account.
type BulkResult struct {
	ID  int64
	Err error
}

// Bulk applies an action to each account on its own: one refusal stops no other.
func (s *Service) Bulk(ctx context.Context, by Actor, scope Scope, in Input[BulkAction]) ([]BulkResult, error) {
	const accountsAtOnce = 4

	op := operation{by, "account.bulk", Target{Type: TargetAccount}}
	if err := s.permit(ctx, op, by.MayEnter(scope, 0), in.Flaw, in.Value.validate()); err != nil {
		return nil, err
	}
	if err := s.spend(ctx, s.accountWindow(QuotaBulk, by.ID)); err != nil {
		return nil, err
	}
	var results []BulkResult
	for i, id := range in.Value.IDs {
		if slices.Index(in.Value.IDs, id) == i {
			results = append(results, BulkResult{ID: id})
		}
	}
	var work Tasks
	work.SetLimit(accountsAtOnce)
	for i := range results {
		result := &results[i]
		work.Go(func() error {
			if action := in.Value.Action; action == "delete" {
				result.Err = s.MarkDeleted(ctx, by, scope, result.ID)
			} else {
				_, result.Err = s.SetActive(ctx, by, scope, result.ID, Sent(action == "activate"))
			}
			return nil
		})
	}
	return results, work.Wait()
}

func (b *BulkAction) validate() error {
	const maxIDs = 100

	switch {
	case !slices.Contains([]string{"activate", "deactivate", "delete"}, b.Action):
		return InvalidField("action", "must be activate, deactivate or delete")
	case len(b.IDs) == 0 || len(b.IDs) > maxIDs:
		return InvalidField("ids", "must list from 1 to %d accounts", maxIDs)
	}
	return nil
}
