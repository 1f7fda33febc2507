// Package identity holds what functions share of the identity dialect.
package identity

import (
	"net/http"

	"backroom/shared/domain"
	"backroom/shared/web"
)

// Dialect answers errors as {message, error, statusCode}.
var Dialect = &web.Dialect{Quota: domain.QuotaDefault, Refuse: refuse}

func refuse(_ *web.Request, status int, err *domain.Error) *web.Response {
	message := err.Message
	switch {
	case err.Code == domain.CodeInvalid:
		status = http.StatusUnprocessableEntity
	case err.Reason == domain.ReasonNoToken:
		message = "Admin access token required"
	case err.Reason == domain.ReasonBadToken, err.Reason == domain.ReasonNotStaff:
		status, message = http.StatusUnauthorized, "Invalid admin token"
	case err.Reason == domain.ReasonUsernameTaken:
		message = "Username already taken"
	}
	body := web.Object{"message": message, "error": http.StatusText(status), "statusCode": status}
	if err.WantsCode() {
		body["mfaRequired"] = true
	}
	return web.JSON(status, body)
}
