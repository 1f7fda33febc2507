package store

import (
	"context"
	"errors"

	"github.com/guregu/dynamo/v2"

	"backroom/shared/domain"
)

// scan reads all that several scans find, strongly consistent.
func scan[T any, I item[T]](ctx context.Context, scans ...*dynamo.Scan) domain.Rows[*T] {
	return func(yield func(*T, error) bool) {
		for _, scan := range scans {
			items := scan.Consistent(true).Iter()
			for stored := new(I); items.Next(ctx, stored); stored = new(I) {
				if record, err := (*stored).decode(); !yield(record, err) || err != nil {
					return
				}
			}
			if err := items.Err(); err != nil {
				yield(nil, failure("scan a table", err))
				return
			}
		}
	}
}

// AllAccounts implements domain.Inventory.
func (s *Store) AllAccounts(ctx context.Context) domain.Rows[*domain.Account] {
	return scan[domain.Account, accountItem](ctx, s.admins.Scan(), s.users.Scan())
}

// AllProducts implements domain.Inventory.
func (s *Store) AllProducts(ctx context.Context) domain.Rows[*domain.Product] {
	return scan[domain.Product, productItem](ctx, s.products.Scan())
}

// AllOrders implements domain.Inventory.
func (s *Store) AllOrders(ctx context.Context) domain.Rows[*domain.Order] {
	return scan[domain.Order, orderItem](ctx, s.orders.Scan())
}

// AllClaims implements domain.Inventory.
func (s *Store) AllClaims(ctx context.Context) domain.Rows[*domain.Claim] {
	return scan[domain.Claim, claimItem](ctx, s.claims.Scan().Filter("attribute_exists(ownerId)"))
}

// LastID implements domain.Inventory.
func (s *Store) LastID(ctx context.Context, sequence domain.Sequence) (int64, error) {
	var stored sequenceItem
	err := s.counters.Get("series", seriesSequences).Range("place", dynamo.Equal, string(sequence)).Consistent(true).One(ctx, &stored)
	if errors.Is(err, dynamo.ErrNotFound) {
		return 0, nil
	}
	return stored.LastID, failure("read a sequence", err)
}
