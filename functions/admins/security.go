package admins

import (
	"context"

	"backroom/shared/dialect/shop"
	"backroom/shared/domain"
	"backroom/shared/web"
)

func beginTOTP(ctx context.Context, r *web.Request) (*web.Response, error) {
	body, flaw := web.Decode[struct {
		Password string `json:"password"`
	}](r)
	enrolment, err := r.Service.BeginTOTP(ctx, r.Actor, domain.Sent(body.Password, flaw))
	return web.Done(err, web.OK(web.Object{"secret": enrolment.Secret, "uri": enrolment.URI}))
}

func decodeCode(r *web.Request) domain.Input[string] {
	body, flaw := web.Decode[struct {
		Code string `json:"code"`
	}](r)
	return domain.Sent(body.Code, flaw)
}

func confirmTOTP(ctx context.Context, r *web.Request) (*web.Response, error) {
	codes, err := r.Service.ConfirmTOTP(ctx, r.Actor, decodeCode(r))
	return web.Done(err, web.OK(web.Object{"recoveryCodes": codes}))
}

func removeTOTP(ctx context.Context, r *web.Request) (*web.Response, error) {
	return shop.Done(r.Service.RemoveTOTP(ctx, r.Actor, decodeCode(r)))
}

func listSessions(ctx context.Context, r *web.Request) (*web.Response, error) {
	sessions, err := r.Service.OwnSessions(ctx, r.Actor)
	return web.Done(err, web.OK(web.Views(sessions, func(session *domain.Session) web.Object {
		return web.Object{
			"id":         session.ID,
			"device":     web.OrNull(session.Device),
			"ip":         session.IP,
			"createdAt":  web.Timestamp(session.CreatedAt),
			"lastUsedAt": web.Timestamp(session.LastUsedAt),
			"expiresAt":  web.Timestamp(session.ExpiresAt),
			"current":    session.ID == r.Actor.Session.ID,
		}
	})))
}

func endSession(ctx context.Context, r *web.Request) (*web.Response, error) {
	return shop.Done(r.Service.EndOwnSession(ctx, r.Actor, r.PathValue("session")))
}
