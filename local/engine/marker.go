package engine

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"

	"github.com/aws/aws-sdk-go-v2/aws"
	"github.com/aws/aws-sdk-go-v2/service/dynamodb"
	dynamotypes "github.com/aws/aws-sdk-go-v2/service/dynamodb/types"
	"github.com/aws/aws-sdk-go-v2/service/s3"
	s3types "github.com/aws/aws-sdk-go-v2/service/s3/types"
	"github.com/aws/aws-sdk-go-v2/service/secretsmanager"
	"github.com/aws/smithy-go"
)

const markerName = "backroom-engine-save-marker"

// markers prove that kumo, which saves only on a timer, has saved. A snapshot
// is taken under its service's lock, so one that holds a marker holds every
// earlier write. No client sees them: they are written after the last request
// and removed before the first of the next run.
type markers struct {
	dynamo  *dynamodb.Client
	s3      *s3.Client
	secrets *secretsmanager.Client
}

func newMarkers(url string) markers {
	config := aws.Config{Region: "us-east-1", BaseEndpoint: &url, Credentials: aws.AnonymousCredentials{}}
	return markers{
		dynamo:  dynamodb.NewFromConfig(config),
		s3:      s3.NewFromConfig(config, func(o *s3.Options) { o.UsePathStyle = true }),
		secrets: secretsmanager.NewFromConfig(config),
	}
}

// awaitSave returns once every write made so far is in the folder's snapshots.
func (m markers) awaitSave(ctx context.Context, dir folder) error {
	token := rand.Text()
	if err := m.write(ctx, token); err != nil {
		return fmt.Errorf("mark the last write: %w", err)
	}
	for name := range snapshotShapes {
		if err := dir.awaitSnapshot(ctx, name, token); err != nil {
			return err
		}
	}
	return nil
}

func (m markers) write(ctx context.Context, token string) error {
	name := aws.String(markerName)
	// kumo keeps tags for any ARN, so this needs no table, and no removal.
	_, tagErr := m.dynamo.TagResource(ctx, &dynamodb.TagResourceInput{
		ResourceArn: name,
		Tags:        []dynamotypes.Tag{{Key: name, Value: &token}},
	})
	_, bucketErr := m.s3.CreateBucket(ctx, &s3.CreateBucketInput{Bucket: name})
	_, bucketTagErr := m.s3.PutBucketTagging(ctx, &s3.PutBucketTaggingInput{
		Bucket:  name,
		Tagging: &s3types.Tagging{TagSet: []s3types.Tag{{Key: name, Value: &token}}},
	})
	_, secretErr := m.secrets.CreateSecret(ctx, &secretsmanager.CreateSecretInput{Name: name, SecretString: &token})
	return errors.Join(tagErr, bucketErr, bucketTagErr, secretErr)
}

func (m markers) remove(ctx context.Context) error {
	name := aws.String(markerName)
	_, bucketErr := m.s3.DeleteBucket(ctx, &s3.DeleteBucketInput{Bucket: name})
	_, secretErr := m.secrets.DeleteSecret(ctx, &secretsmanager.DeleteSecretInput{
		SecretId:                   name,
		ForceDeleteWithoutRecovery: aws.Bool(true),
	})
	return errors.Join(unless("NoSuchBucket", bucketErr), unless("ResourceNotFoundException", secretErr))
}

// unless returns err, or nil when it is the service error with the given code.
func unless(code string, err error) error {
	if apiError, ok := errors.AsType[smithy.APIError](err); ok && apiError.ErrorCode() == code {
		return nil
	}
	return err
}
