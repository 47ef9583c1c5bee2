// usage: java Scan.java URL FASTA. Posts a form, and follows the redirect itself.
import java.net.*;
import java.nio.file.*;

public class Scan {
    static HttpURLConnection open(String address) throws Exception {
        var connection = (HttpURLConnection) URI.create(address).toURL().openConnection();
        connection.setInstanceFollowRedirects(false);
        connection.setRequestProperty("Accept", "application/json");
        return connection;
    }

    public static void main(String[] arguments) throws Exception {
        var post = open(arguments[0] + "/search/hmmscan");
        post.setDoOutput(true);
        var seq = URLEncoder.encode(Files.readString(Path.of(arguments[1])), "UTF-8");
        post.getOutputStream().write(("hmmdb=pfam&cut_ga=1&seq=" + seq).getBytes());
        open(post.getHeaderField("Location")).getInputStream().transferTo(System.out);
        System.out.flush();
    }
}
