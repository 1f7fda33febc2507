package store

import (
	"context"

	"backroom/shared/domain"
)

type claimItem struct {
	Key     string `dynamo:"claim"`
	Format  format `dynamo:"format"`
	OwnerID int64  `dynamo:"ownerId"`
}

func (i claimItem) decode() (*domain.Claim, error) {
	return &domain.Claim{Key: i.Key, Owner: i.OwnerID}, i.Format.check()
}

// ClaimOwner implements domain.Store.
func (s *Store) ClaimOwner(ctx context.Context, claim domain.Claim) (int64, error) {
	held, err := get[domain.Claim, claimItem](ctx, s.claims, "claim", claim.Key)
	if err != nil {
		return 0, err
	}
	return held.Owner, nil
}

// ClaimOwners implements domain.Store.
func (s *Store) ClaimOwners(ctx context.Context, claims []domain.Claim) (map[string]int64, error) {
	keys := make([]string, len(claims))
	for i, claim := range claims {
		keys[i] = claim.Key
	}
	held, err := getMany[domain.Claim, claimItem](ctx, s.claims, "claim", keys)
	owners := make(map[string]int64, len(held))
	for _, claim := range held {
		owners[claim.Key] = claim.Owner
	}
	return owners, err
}

func (s *Store) moveClaims(tx *transaction, taken, released []domain.Claim) {
	for _, claim := range taken {
		tx.put(s.claims.Put(claimItem{claim.Key, Format, claim.Owner}).If("attribute_not_exists(claim)"), claim.IfTaken)
	}
	for _, claim := range released {
		tx.delete(s.claims.Delete("claim", claim.Key))
	}
}
