package stack

import (
	"context"
	"fmt"
	"log/slog"
	"os"
	"strings"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
	"github.com/aws/aws-sdk-go-v2/config"
	"github.com/aws/aws-sdk-go-v2/service/cloudformation"

	"backroom/shared/platform"
)

// Deployed returns the surroundings of a CloudFormation stack, reached with the
// user's own AWS credentials. Its outputs and parameters stand in for variables:
// AdminsTable for ADMINS_TABLE, BcryptCost for BCRYPT_COST.
func Deployed(ctx context.Context, name string, log *slog.Logger) (*platform.Env, error) {
	awsConfig, err := config.LoadDefaultConfig(ctx)
	if err != nil {
		return nil, fmt.Errorf("read the AWS configuration: %w", err)
	}
	if awsConfig.Region == "" {
		return nil, fmt.Errorf("set AWS_REGION to the region of stack %s", name)
	}
	described, err := cloudformation.NewFromConfig(awsConfig).DescribeStacks(ctx, &cloudformation.DescribeStacksInput{StackName: &name})
	if err != nil {
		return nil, fmt.Errorf("find stack %s in %s: %w", name, awsConfig.Region, err)
	}

	values := map[string]string{}
	for _, deployed := range described.Stacks {
		for _, parameter := range deployed.Parameters {
			values[strings.ToUpper(aws.ToString(parameter.ParameterKey))] = aws.ToString(parameter.ParameterValue)
		}
		for _, output := range deployed.Outputs {
			values[strings.ToUpper(aws.ToString(output.OutputKey))] = aws.ToString(output.OutputValue)
		}
	}
	getenv := func(variable string) string {
		if strings.HasPrefix(variable, "AWS_") {
			return os.Getenv(variable)
		}
		return values[strings.ReplaceAll(variable, "_", "")]
	}
	if getenv("ADMINS_TABLE") == "" {
		return nil, fmt.Errorf("stack %s has no AdminsTable output: it is not Backroom's, or has not finished deploying", name)
	}
	return &platform.Env{Getenv: getenv, AWS: awsConfig, Clock: time.Now, Log: log}, nil
}
