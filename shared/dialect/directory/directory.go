// Package directory holds what functions share of the directory dialect.
package directory

import (
	"net/http"

	"backroom/shared/domain"
	"backroom/shared/web"
)

// Dialect answers errors as {status, code, message}. The contract gives each
// route its own code for a failure on the server.
func Dialect(failureCode string) *web.Dialect {
	return &web.Dialect{
		Quota:       domain.QuotaDefault,
		BearerQuota: domain.QuotaDirectory,
		Refuse: func(_ *web.Request, status int, err *domain.Error) *web.Response {
			if err.Reason == domain.ReasonEmailTaken {
				status = http.StatusBadRequest
			}
			return web.JSON(status, Failure(err, failureCode))
		},
	}
}

// The reasons that only this dialect has.
const (
	ReasonMissingStatus domain.Reason = "MISSING_STATUS"
	ReasonInvalidRole   domain.Reason = "INVALID_ROLE"
	ReasonDeleteSelf    domain.Reason = "CANNOT_DELETE_SELF"
)

// Failure is the body of an error.
func Failure(err *domain.Error, failureCode string) web.Object {
	return web.Object{"status": "error", "code": codeOf(err, failureCode), "message": err.Message}
}

func codeOf(err *domain.Error, failureCode string) string {
	switch err.Reason {
	case ReasonMissingStatus, ReasonInvalidRole, ReasonDeleteSelf:
		return string(err.Reason)
	case domain.ReasonEmailTaken:
		return "EMAIL_EXISTS"
	}
	switch err.Code {
	case domain.CodeInvalid, domain.CodeUnprocessable, domain.CodeTooLarge:
		return "VALIDATION_ERROR"
	case domain.CodeUnauthenticated:
		return "UNAUTHORIZED"
	case domain.CodeForbidden:
		return "FORBIDDEN"
	case domain.CodeNotFound:
		return "USER_NOT_FOUND"
	case domain.CodeConflict:
		return "CONFLICT"
	case domain.CodeRateLimited:
		return "RATE_LIMITED"
	default:
		return failureCode
	}
}
