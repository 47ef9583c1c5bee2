# usage: search.pl URL FASTA. Posts XML and reads XML; then posts JSON to jackhmmer, and polls it.
use strict;
use warnings;
use JSON;
use LWP::UserAgent;
use XML::LibXML;
use XML::Simple;

my ($root, $path) = @ARGV;
my $seq = do { local (@ARGV, $/) = $path; <> };
my $agent = LWP::UserAgent->new;

sub fetch {
    my $response = $agent->get($_[0], Accept => $_[1]);
    $response->status_line eq '200 OK' or die $response->status_line;
    return $response->content;
}

my $xml = XMLout({ seqdb => 'pdb', content => "<![CDATA[$seq]]>" }, NoEscape => 1);
my $posted = $agent->post("$root/search/phmmer", 'content-type' => 'text/xml', Content => $xml);
$posted->is_redirect or die $posted->status_line;
my $document = XML::LibXML->load_xml(string => fetch($posted->header('location'), 'text/xml'));
print join(' ', map { $_->getAttribute('name') } $document->findnodes('/opt/data/hits[@nincluded > 0]')), "\n";

my $json = encode_json({ algo => 'jackhmmer', seq => $seq, seqdb => 'pdb', iterations => 5 });
$posted = $agent->post("$root/search/jackhmmer", 'content-type' => 'application/json', Content => $json);
$posted->status_line eq '201 Created' && decode_json($posted->content)->{job_id} or die $posted->status_line;
my $job;
do {
    select undef, undef, undef, 0.02;
    $job = decode_json(fetch($posted->header('location'), 'application/json'));
    $job->{result}[-1]{uuid} =~ /\.\d+$/ or die 'no current round';
} while ($job->{status} =~ /^(PEND|RUN)$/);
$job->{status} eq 'DONE' or die $job->{status};
print fetch("$root/results/$job->{result}[-1]{uuid}/score", 'application/json');
