package domain

import (
	"context"
	"slices"
)

// OwnSessions lists the actor's live sessions, most recently used first.
func (s *Service) OwnSessions(ctx context.Context, by Actor) ([]*Session, error) {
	op := operation{by, "session.list", Target{TargetAccount, by.ID}}
	if err := s.permit(ctx, op, by.MayEnter(ScopeStaff, by.ID)); err != nil {
		return nil, err
	}
	now := s.Now()
	others, err := Take(filter(s.Store.Sessions(ctx, by.ID), func(session *Session) bool {
		return session.ID != by.Session.ID && session.live(by.Account, now)
	}), 0)
	slices.SortFunc(others, func(a, b *Session) int { return b.LastUsedAt.Compare(a.LastUsedAt) })

	current := *by.Session // The index may not have it yet.
	current.LastUsedAt = now
	return append([]*Session{&current}, others...), err
}

// EndOwnSession signs one of the actor's devices out.
func (s *Service) EndOwnSession(ctx context.Context, by Actor, sessionID string) error {
	sessions, err := s.OwnSessions(ctx, by)
	if err != nil {
		return err
	}
	i := slices.IndexFunc(sessions, func(session *Session) bool { return session.ID == sessionID })
	if i < 0 {
		return Errorf(CodeNotFound, "Session not found")
	}
	return s.endSession(ctx, operation{by, "session.end", Target{TargetAccount, by.ID}}, sessions[i])
}
