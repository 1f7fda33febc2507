package domain

import (
	"context"
	"errors"
	"sync"
	"time"
)

// Session is a sign-in. A token is valid only while its digest names a live one.
type Session struct {
	TokenHash  string
	ID         string // may be shown, unlike the token
	AccountID  int64
	WasStaff   bool // a hint of where the account is stored, never of what it may do
	Epoch      int64
	Device     string
	IP         string
	CreatedAt  time.Time
	LastUsedAt time.Time
	ExpiresAt  time.Time
}

// live checks expiry itself, because the store deletes expired rows late.
func (session *Session) live(owner *Account, now time.Time) bool {
	return owner.usable() && session.Epoch == owner.TokenEpoch && now.Before(session.ExpiresAt)
}

// Authenticate finds who holds a token, and counts the request against a quota of theirs.
func (s *Service) Authenticate(ctx context.Context, token, ip string, quota Quota) (Actor, error) {
	if token == "" {
		return Actor{}, Errorf(CodeUnauthenticated, "Authentication required").Because(ReasonNoToken)
	}
	hash := digest(token)
	by, err := s.holder(ctx, hash, quota)
	if errors.Is(err, ErrMissing) {
		s.recentSessions.forget(hash)
		return Actor{}, errBadToken()
	}
	if err != nil {
		return Actor{}, err
	}
	s.recentSessions.put(by.Session)
	by.IP, by.MustEnrol = ip, s.mustEnrol(by.Account)
	return by, nil
}

func errBadToken() error {
	return Errorf(CodeUnauthenticated, "Invalid or expired token").Because(ReasonBadToken)
}

// holder takes one round trip for a token that this process has seen, and two
// for any other. A remembered session only says which rows to read.
func (s *Service) holder(ctx context.Context, hash string, quota Quota) (Actor, error) {
	if known := s.recentSessions.get(hash); known != nil {
		return s.admit(ctx, known, quota, func() (*Session, *Account, error) { return s.Store.RefreshSession(ctx, known) })
	}
	session, err := s.Store.Session(ctx, hash)
	if err != nil {
		return Actor{}, err
	}
	return s.admit(ctx, session, quota, func() (*Session, *Account, error) {
		owner, err := s.Store.SessionOwner(ctx, session)
		return session, owner, err
	})
}

// admit counts the request while it reads. It takes the count back if the token
// proves dead, so that one cannot use up its former owner's allowance.
func (s *Service) admit(ctx context.Context, known *Session, quota Quota, read func() (*Session, *Account, error)) (Actor, error) {
	allowance := s.accountWindow(quota, known.AccountID)
	var side Tasks
	side.Go(func() error { return s.spend(ctx, allowance) })
	side.Go(func() error { return s.touch(ctx, known) })

	session, owner, err := read()
	sideErr := side.Wait()
	if errors.Is(err, ErrMissing) || err == nil && !session.live(owner, s.Now()) {
		return Actor{}, FirstError(s.refund(ctx, allowance), ErrMissing)
	}
	return Actor{Account: owner, Session: session}, FirstError(err, sideErr)
}

// touch notes a session's use about once a minute; each time would double the cost of a read.
func (s *Service) touch(ctx context.Context, session *Session) error {
	now := s.Now()
	if now.Sub(session.LastUsedAt) < time.Minute {
		return nil
	}
	return s.Store.TouchSession(ctx, session.TokenHash, now)
}

// SignOut ends the session of a token. A token that is not live is no error.
func (s *Service) SignOut(ctx context.Context, token, ip string) error {
	if token == "" {
		return nil
	}
	session, err := s.Store.Session(ctx, digest(token))
	if errors.Is(err, ErrMissing) {
		return nil
	}
	if err != nil {
		return err
	}
	by := Actor{Account: &Account{ID: session.AccountID}, IP: ip}
	return s.endSession(ctx, operation{by, "auth.logout", Target{TargetAccount, by.ID}}, session)
}

func (s *Service) endSession(ctx context.Context, op operation, session *Session) error {
	err := s.commit(ctx, op, nil, Change{Sessions: []Edit[Session]{{Before: session}}})
	if errors.Is(err, ErrStale) {
		return nil // Someone else ended it first.
	}
	return err
}

// sessionCache remembers the sessions that this process has lately found live.
type sessionCache struct {
	mu       sync.Mutex
	sessions map[string]*Session
}

func (c *sessionCache) get(hash string) *Session {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.sessions[hash]
}

func (c *sessionCache) put(session *Session) {
	const capacity = 4096

	c.mu.Lock()
	defer c.mu.Unlock()
	if c.sessions == nil || len(c.sessions) >= capacity {
		c.sessions = map[string]*Session{}
	}
	c.sessions[session.TokenHash] = session
}

func (c *sessionCache) forget(hash string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	delete(c.sessions, hash)
}
