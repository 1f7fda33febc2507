package web

import (
	"cmp"
	"context"
	"net/http"
	"strings"

	"backroom/shared/domain"
)

const (
	cookieName  = "JSESSIONID"
	tokenHeader = "X-Admin-Token"
)

func (r *Request) bearerToken() string {
	scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	if !strings.EqualFold(scheme, "Bearer") {
		return ""
	}
	return strings.TrimSpace(token)
}

func (r *Request) cookieToken() string {
	cookie, err := r.Cookie(cookieName)
	if err != nil {
		return ""
	}
	return cookie.Value
}

// Authenticate finds the caller, and counts the request against the dialect's
// rate limit. Any token works on any route. A Bearer token stands alone, but a
// stale X-Admin-Token falls back on the cookie, as shop clients expect.
func (r *Request) Authenticate(ctx context.Context, dialect *Dialect) (domain.Actor, error) {
	if token := r.bearerToken(); token != "" {
		return r.Service.Authenticate(ctx, token, r.IP, cmp.Or(dialect.BearerQuota, dialect.Quota))
	}
	header, cookie := r.Header.Get(tokenHeader), r.cookieToken()
	by, err := r.Service.Authenticate(ctx, header, r.IP, dialect.Quota)
	if !domain.HasCode(err, domain.CodeUnauthenticated) || cookie == "" || cookie == header {
		return by, err
	}
	if err := r.CheckOrigin(); err != nil {
		return domain.Actor{}, err
	}
	return r.Service.Authenticate(ctx, cookie, r.IP, dialect.Quota)
}

// Login is the body of a sign-in, in every dialect.
type Login struct {
	Email    *string `json:"email"`
	Username *string `json:"username"`
	Password string  `json:"password"`
	TOTP     string  `json:"totp"`
}

// Name is the email, or else the username.
func (l Login) Name() string { return cmp.Or(domain.Deref(l.Email), domain.Deref(l.Username)) }

// Require refuses a body that lacks the password, or a name in the field that the dialect has for one.
func (l Login) Require(nameField string) error {
	return domain.FirstError(domain.Required(nameField, l.Name()), domain.Present("password", OrNull(l.Password)))
}

// Credentials describes a sign-in made with this request.
func (r *Request) Credentials(login Login) domain.Credentials {
	return domain.Credentials{Login: login.Name(), Password: login.Password, Code: login.TOTP, IP: r.IP, Device: r.UserAgent()}
}

// SetSessionCookie gives a browser the token, unless another site's page asked
// for it, which could sign a visitor in to someone else's account.
func (r *Request) SetSessionCookie(response *Response, grant *domain.Grant) *Response {
	if r.CheckOrigin() != nil {
		return response
	}
	return response.With("Set-Cookie", r.sessionCookie(grant.Token, int(grant.ExpiresAt.Sub(r.Service.Now()).Seconds())))
}

// SignOut ends every session that the request presents, and clears the cookie.
func (r *Request) SignOut(ctx context.Context, response *Response) (*Response, error) {
	tokens := map[string]bool{r.bearerToken(): true, r.Header.Get(tokenHeader): true}
	if cookie := r.cookieToken(); !tokens[cookie] {
		if err := r.CheckOrigin(); err != nil {
			return nil, err
		}
		tokens[cookie] = true
	}
	for token := range tokens {
		if err := r.Service.SignOut(ctx, token, r.IP); err != nil {
			return nil, err
		}
	}
	if r.CheckOrigin() == nil {
		response.With("Set-Cookie", r.sessionCookie("", -1))
	}
	return response, nil
}

func (r *Request) sessionCookie(token string, maxAge int) string {
	cookie := http.Cookie{ //nolint:gosec // Secure is off only over plain HTTP, which API Gateway never serves.
		Name: cookieName, Value: token, Path: "/", MaxAge: maxAge,
		HttpOnly: true, SameSite: http.SameSiteLaxMode,
		Secure: r.Header.Get("X-Forwarded-Proto") != "http",
	}
	return cookie.String()
}
